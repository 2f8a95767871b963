"""Names for the built-in types."""
import types as _types
from types import (BuiltinFunctionType, BuiltinMethodType, CodeType, EllipsisType, FrameType, FunctionType, GeneratorType,
                   GetSetDescriptorType, LambdaType, MemberDescriptorType, MethodType, ModuleType, NoneType,
                   NotImplementedType, TracebackType)
from _python2 import classobj as ClassType, instance as InstanceType, old as _old

BooleanType, IntType, LongType, FloatType, ComplexType = bool, int, _old.long, float, complex
StringType, UnicodeType = StringTypes = str, _old.unicode
TupleType, ListType, DictType, DictionaryType = tuple, list, dict, dict
TypeType, ObjectType, FileType, XRangeType, SliceType = type, object, _old.file, range, slice
UnboundMethodType, DictProxyType = MethodType, _types.MappingProxyType

"""Configuration files."""
import configparser as _configparser
from configparser import (DEFAULTSECT, DuplicateSectionError, Error, InterpolationError, MissingSectionHeaderError,
                          NoOptionError, NoSectionError, ParsingError)


class _Lenient:
    def __init__(self, *args, **options):
        super().__init__(*args, strict=False, inline_comment_prefixes=(';',), **options)

    def read(self, filenames):
        return super().read(filenames, 'latin-1')

    def readfp(self, fp, filename=None):
        self.read_file(iter(fp.readline, ''), filename or '<???>')

    def get(self, section, option, raw=False, vars=None, **options):
        return super().get(section, option, raw=raw, vars=vars, **options)

    def set(self, section, option, value=None):
        _configparser.RawConfigParser.set(self, section, option, value)


class RawConfigParser(_Lenient, _configparser.RawConfigParser):
    pass


class ConfigParser(_Lenient, _configparser.ConfigParser):
    pass


SafeConfigParser = ConfigParser

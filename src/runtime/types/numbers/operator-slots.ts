/** The forward and reflected slots of a number type, from one function for each operator. */
import { type BinarySlot, NotImplemented, type Operator, type Value } from '../../define/index.ts';

type Slot = (self: Value, other: Value) => Value;

/** `read` accepts the type's own instances, and gives undefined for an operand that the type declines. */
export function operatorSlots<Operand>(
  read: (value: Value) => Operand | undefined,
  operators: Partial<Record<Operator | 'divmod', (left: Operand, right: Operand) => Value>>,
): Partial<Record<BinarySlot, Slot>> {
  const slots: Record<string, Slot> = {};
  for (const [name, operate] of Object.entries(operators)) {
    slots[`__${name}__`] = (self, other) => {
      const right = read(other);
      return right === undefined ? NotImplemented : operate(read(self) as Operand, right);
    };
    slots[`__r${name}__`] = (self, other) => {
      const left = read(other);
      return left === undefined ? NotImplemented : operate(left, read(self) as Operand);
    };
  }
  return slots;
}

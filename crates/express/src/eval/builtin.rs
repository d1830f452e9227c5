//! The built-in functions.

use super::{Data, Evaluated, Machine, Value, text};
use crate::model::AggregateKind;
use crate::syntax::{Builtin, Logical};

impl Machine<'_> {
    /// `second` is indeterminate for a function of one argument.
    pub(super) fn builtin(&mut self, builtin: Builtin, first: Value, second: Value) -> Evaluated {
        let real = |function: fn(f64) -> f64| Value::from(first.number().map(function));
        let aggregate = first.aggregate();
        Ok(match builtin {
            Builtin::Abs if let Data::Integer(number) = first.data => number.checked_abs().into(),
            Builtin::Abs => real(f64::abs),
            Builtin::Acos => real(f64::acos),
            Builtin::Asin => real(f64::asin),
            Builtin::Cos => real(f64::cos),
            Builtin::Exp => real(f64::exp),
            Builtin::Log => real(f64::ln),
            Builtin::Log2 => real(f64::log2),
            Builtin::Log10 => real(f64::log10),
            Builtin::Sin => real(f64::sin),
            Builtin::Sqrt => real(f64::sqrt),
            // The reals nearest to the poles stand for them.
            Builtin::Tan => real(|angle| if angle.cos().abs() < 1e-15 { f64::NAN } else { angle.tan() }),
            Builtin::Atan => {
                // Adding zero turns -0 into 0, so that the sign of the rise decides.
                first.number().zip(second.number()).map(|(rise, run)| (rise / (run + 0.0)).atan()).into()
            }
            Builtin::Odd => {
                first.integer().map_or(Logical::Unknown, |number| (number % 2 != 0).into()).into()
            }
            Builtin::Exists => (!first.is_none()).into(),
            Builtin::Nvl => {
                if first.is_none() {
                    second
                } else {
                    first
                }
            }
            Builtin::Blength => {
                if let Data::Bits(bits) = &first.data {
                    bits.len().into()
                } else {
                    Value::NONE
                }
            }
            Builtin::Length => first.text().map(|text| text.chars().count()).into(),
            Builtin::Value => first.text().map_or(Value::NONE, text::number),
            Builtin::Format => {
                let is_integer = matches!(first.data, Data::Integer(_));
                first
                    .number()
                    .zip(second.text())
                    .and_then(|(number, format)| text::format(number, is_integer, format))
                    .into()
            }
            Builtin::SizeOf => aggregate.map(|it| it.elements.len()).into(),
            Builtin::LoIndex => aggregate.map(|it| it.first_index()).into(),
            Builtin::HiIndex => {
                aggregate.map(|it| it.first_index().saturating_add(it.elements.len() as i64 - 1)).into()
            }
            Builtin::LoBound => aggregate
                .map(|it| it.bounds.0.unwrap_or(i64::from(it.kind == Some(AggregateKind::Array))))
                .into(),
            Builtin::HiBound => aggregate.and_then(|it| it.bounds.1).into(),
            Builtin::TypeOf => self.type_of(&first),
            Builtin::UsedIn => self.used_in(&first, &second)?,
            Builtin::RolesOf => self.roles_of(&first)?,
            Builtin::ValueIn => aggregate
                .filter(|_| !second.is_none())
                .map_or(Ok(Logical::Unknown), |it| self.has_equal(&it.elements, &second))?
                .into(),
            Builtin::ValueUnique => {
                aggregate.map_or(Ok(Logical::Unknown), |it| self.are_unequal(&it.elements))?.into()
            }
            // These are procedures, and have no value.
            Builtin::Insert | Builtin::Remove => Value::NONE,
        })
    }

    fn has_equal(&mut self, elements: &[Value], wanted: &Value) -> Evaluated<Logical> {
        self.spend(elements.len())?;
        elements.iter().try_fold(Logical::False, |found, element| {
            if found == Logical::True { Ok(found) } else { Ok(found.max(self.equal(element, wanted)?)) }
        })
    }

    fn are_unequal(&mut self, elements: &[Value]) -> Evaluated<Logical> {
        let best = if elements.iter().any(Value::is_none) { Logical::Unknown } else { Logical::True };
        (1..elements.len()).try_fold(best, |verdict, index| {
            Ok(verdict.min(!self.has_equal(&elements[..index], &elements[index])?))
        })
    }
}

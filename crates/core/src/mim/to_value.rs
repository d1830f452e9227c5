//! Rust values as Part 21 values.

use armim_part21::{Id, Value};

use crate::arm::Ref;

/// Attribute values by name, for the [`Writer`](super::Writer).
macro_rules! values {
    ($($name:expr => $value:expr),* $(,)?) => {
        &[$(($name, $crate::mim::ToValue::to_value(&$value))),*]
    };
}

pub(crate) use values;

pub(crate) trait ToValue {
    fn to_value(&self) -> Value;
}

impl<T> Ref<T> {
    /// The main instance. A plan gives every object one before anything is lowered.
    pub(crate) fn id(self) -> Id {
        self.key().instance().unwrap_or(Id(0))
    }
}

impl<T> ToValue for Ref<T> {
    fn to_value(&self) -> Value {
        Value::Reference(self.id())
    }
}

impl ToValue for Id {
    fn to_value(&self) -> Value {
        Value::Reference(*self)
    }
}

impl ToValue for Value {
    fn to_value(&self) -> Value {
        self.clone()
    }
}

impl ToValue for str {
    fn to_value(&self) -> Value {
        Value::String(self.into())
    }
}

impl ToValue for String {
    fn to_value(&self) -> Value {
        Value::String(self.clone())
    }
}

impl ToValue for f64 {
    fn to_value(&self) -> Value {
        Value::Real(*self)
    }
}

impl<T: ToValue + ?Sized> ToValue for &T {
    fn to_value(&self) -> Value {
        T::to_value(self)
    }
}

impl<T: ToValue> ToValue for Option<T> {
    fn to_value(&self) -> Value {
        self.as_ref().map_or(Value::Unset, T::to_value)
    }
}

impl<T: ToValue> ToValue for Vec<T> {
    fn to_value(&self) -> Value {
        Value::List(self.iter().map(T::to_value).collect())
    }
}

impl<T: ToValue, const N: usize> ToValue for [T; N] {
    fn to_value(&self) -> Value {
        Value::List(self.iter().map(T::to_value).collect())
    }
}

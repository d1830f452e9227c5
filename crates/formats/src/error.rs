//! Why a file was refused.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Why a file cannot be read or written, in sentences for its owner. Each fault has a line of its own.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl From<String> for Error {
    fn from(message: String) -> Error {
        Error(message)
    }
}

impl From<&str> for Error {
    fn from(message: &str) -> Error {
        Error(message.into())
    }
}

impl From<Error> for String {
    fn from(error: Error) -> String {
        error.0
    }
}

//! One module for each command: its arguments, and what it does.

pub(crate) mod analyze;
pub(crate) mod check;
pub(crate) mod convert;
pub(crate) mod diagram;
pub(crate) mod diff;
pub(crate) mod edit;
pub(crate) mod info;
pub(crate) mod model;
pub(crate) mod schema;
pub(crate) mod show;

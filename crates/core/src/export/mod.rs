//! Exports to application protocols.

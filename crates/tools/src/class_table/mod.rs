//! Class tables in and out.

//! Class tables, reports and comparisons.

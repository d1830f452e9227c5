//! Keeping and restoring a session.

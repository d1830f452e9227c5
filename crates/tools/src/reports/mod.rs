//! Reports for people who do not read STEP.

//! Disk commands, behind the output and input hooks.

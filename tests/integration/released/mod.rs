//! What each release promised: its library compiles against, and its stored files open whole in, every later one.
//!
//! The release itself wrote or read each fixture. A fixture never changes: a new version of a
//! format gets a new one.

mod first_files;
mod library;
mod second_files;

use serde_json::Value;

/// One field of each of a list's objects.
fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|object| object[field].clone()).collect()
}

//! From paths to excerpts of text: folders, archives, formats and encodings.

mod archive;
mod chunks;
mod compressed;
pub(crate) mod encoding;

mod sniff;
mod source;

mod text;
mod unpack;
mod unread;

pub(crate) use sniff::PlainFormat;
pub use source::Source;
pub(crate) use source::name_in_ids;
pub(crate) use source::{Brackets, Notations};

pub(crate) use text::{read_parsed, read_text};
pub(crate) use unpack::{ENGLISH_SAMPLE, UD_SAMPLE};
pub(crate) use unpack::{Excerpt, Syntax, Unpacked, Unpacker};

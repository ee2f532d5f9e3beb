//! From paths to pieces of text: folders, archives, formats and encodings.

mod archive;
mod chunks;
mod compressed;
pub(crate) mod encoding;
mod folder;
mod sniff;
mod source;
mod stdin;
mod text;
mod unpack;
mod unread;

pub(super) use folder::total_bytes;
pub(crate) use sniff::PlainFormat;
pub use source::Source;
pub(super) use source::name_in_ids;
pub(crate) use source::{Brackets, Notations};
pub(crate) use stdin::piped_bytes;
pub(crate) use text::read_text;
pub(crate) use unpack::{ENGLISH_SAMPLE, UD_SAMPLE};
pub(super) use unpack::{Found, Piece, Syntax, Unpacker};

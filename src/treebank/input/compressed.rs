//! Reads gzip and bzip2: any number of streams in a row, and the zeros with which tar pads a pipe.

use std::{
    io,
    io::{BufRead, ErrorKind, Read},
};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Compression {
    Gzip,
    Bzip2,
}

impl Compression {
    /// The compression of a file that begins with `head`.
    pub fn of(head: &[u8]) -> Option<Self> {
        match head {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Some(Self::Bzip2),
            _ => None,
        }
    }

    pub fn decoder<R: BufRead>(self, input: R) -> Decompressor<R> {
        match self {
            Self::Gzip => Decompressor::Gzip(GzDecoder::new(input).into()),
            Self::Bzip2 => Decompressor::Bzip2(BzDecoder::new(input)),
        }
    }

    fn first_byte(self) -> u8 {
        match self {
            Self::Gzip => 0x1f,
            Self::Bzip2 => b'B',
        }
    }
}

pub(super) enum Decompressor<R> {
    Gzip(Box<GzDecoder<R>>),
    Bzip2(BzDecoder<R>),
    Ended,
}

impl<R: BufRead> Decompressor<R> {
    /// Goes on past the end of one stream.
    fn next_stream(self) -> io::Result<Self> {
        let (compression, mut input) = match self {
            Self::Gzip(stream) => (Compression::Gzip, stream.into_inner()),
            Self::Bzip2(stream) => (Compression::Bzip2, stream.into_inner()),
            Self::Ended => return Ok(Self::Ended),
        };
        loop {
            let buffer = input.fill_buf()?;
            let zeros = buffer.iter().take_while(|byte| **byte == 0).count();
            match buffer.first() {
                None => return Ok(Self::Ended),
                Some(0) => input.consume(zeros),
                Some(&first) if first == compression.first_byte() => {
                    return Ok(compression.decoder(input));
                }
                Some(_) => {
                    let cause = "other bytes follow the end of the compressed data";
                    return Err(io::Error::new(ErrorKind::InvalidData, cause));
                }
            }
        }
    }
}

impl<R: BufRead> Read for Decompressor<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = match self {
                Self::Gzip(stream) => stream.read(buffer)?,
                Self::Bzip2(stream) => stream.read(buffer)?,
                Self::Ended => return Ok(0),
            };
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            *self = std::mem::replace(self, Self::Ended).next_stream()?;
        }
    }
}

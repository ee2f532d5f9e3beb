//! A model's file: a line that names the format and its version, then gzip. Inside are one line of
//! JSON and the three tables of weights, as little-endian `f32`. gzip's checksum shows any damage.

use std::{
    collections::BTreeMap,
    fs::File,
    io,
    io::{BufRead, BufReader, Read, Write},
    path::{Path, PathBuf},
};

use flate2::{Compression, bufread::GzDecoder, write::GzEncoder};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::{
    Model,
    arcs::ArcModel,
    supertagger::Supertagger,
    tagger::Tagger,
    vocabulary::{TaggedForm, Vocabulary},
    weights::{LONGEST_ROW, Weights},
};
use crate::{convert::Flag, grammar::Category, semantics::entry::Entry};

const FORMAT: &str = "plccg-model";
const VERSION: u32 = 1;
const LONGEST_HEADER: u64 = 256 << 20;

#[derive(Serialize, Deserialize)]
struct Header {
    flags: String,
    #[serde(rename = "readings")]
    forms: Vec<TaggedForm>,
    entries: BTreeMap<u64, Vec<Entry>>,
    rules: Vec<(Category, Entry)>,
    /// How many weights the tagger, the dependency model and the supertagger have.
    weights: [usize; 3],
}

#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", file.display())]
pub(crate) struct ModelError {
    file: PathBuf,
    cause: String,
}

impl Model {
    pub fn save(&self, mut file: impl Write) -> io::Result<()> {
        let tables = [&self.tagger.weights, &self.arcs.0, &self.supertagger.weights];
        let header = Header {
            flags: self.flags.iter().map(Flag::name).join(" "),
            forms: self.tagger.vocabulary.forms.clone(),
            entries: self.supertagger.entries.clone(),
            rules: self.rules.clone(),
            weights: tables.map(|table| table.0.len()),
        };
        writeln!(file, "{FORMAT} {VERSION}")?;
        let mut packed = GzEncoder::new(file, Compression::default());
        writeln!(packed, "{}", serde_json::to_string(&header)?)?;
        for table in tables {
            packed.write_all(
                &table.0.iter().flat_map(|weight| weight.to_le_bytes()).collect::<Vec<_>>(),
            )?;
        }
        packed.finish().map(drop)
    }

    pub fn load(path: &Path) -> Result<Self, ModelError> {
        let refused = |cause: String| ModelError { file: path.to_owned(), cause };
        let mut file =
            BufReader::new(File::open(path).map_err(|error| refused(error.to_string()))?);
        let mut first_line = Vec::new();
        (&mut file)
            .take(64)
            .read_until(b'\n', &mut first_line)
            .map_err(|error| refused(error.to_string()))?;
        let first_line = String::from_utf8_lossy(&first_line);
        match first_line.strip_prefix(FORMAT).and_then(|version| version.trim().parse().ok()) {
            Some(VERSION) => unpack(file).map_err(|error| {
                refused(format!("the model is damaged ({error}); train it again"))
            }),
            Some(later @ 2..) => {
                Err(refused(format!("the model is of version {later}, and needs a newer plccg")))
            }
            _ => Err(refused("this is not a model; `plccg train -o FILE` makes one".to_owned())),
        }
    }
}

fn unpack(file: impl BufRead) -> io::Result<Model> {
    let mut inside = BufReader::new(GzDecoder::new(file));
    let mut line = Vec::new();
    (&mut inside).take(LONGEST_HEADER).read_until(b'\n', &mut line)?;
    let Header { flags, forms, entries, rules, weights } = serde_json::from_slice(&line)?;
    let is_sound = weights.into_iter().all(Weights::is_valid_length)
        && entries.values().all(|row| row.len() <= LONGEST_ROW && row.iter().all(Entry::is_sound))
        && rules.iter().all(|(_, modifier)| modifier.is_sound());
    if !is_sound {
        return Err(io::Error::other("its tables do not fit together"));
    }
    let mut table = |length: usize| -> io::Result<Weights> {
        let mut bytes = vec![0; 4 * length];
        inside.read_exact(&mut bytes)?;
        Ok(Weights(bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect()))
    };
    let tagger = Tagger { vocabulary: Vocabulary::new(forms), weights: table(weights[0])? };
    let arcs = ArcModel(table(weights[1])?);
    let supertagger = Supertagger { entries, weights: table(weights[2])? };
    // The checksum is at the end, and is only checked on reading up to it.
    if inside.read(&mut [0])? > 0 {
        return Err(io::Error::other("it goes on past its end"));
    }
    Ok(Model::new(flags.parse().map_err(io::Error::other)?, tagger, arcs, supertagger, rules))
}

//! A model's file: a line that names the format and its version, then gzip. Inside are one line of
//! JSON and the tables of weights. gzip's checksum shows any damage.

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
    Model, Version,
    labeller::Labeller,
    supertagger::Supertagger,
    tagging::{TaggedForm, Tagger, Vocabulary},
    trees::TreeModel,
    weights::{LONGEST_ROW, Weights},
};
use crate::{
    convert::Flag,
    grammar::Category,
    semantics::{Label, entry::Entry},
};

const FORMAT: &str = "plccg-model";

const LONGEST_HEADER: u64 = 256 << 20;

#[derive(Serialize, Deserialize)]
struct Header {
    flags: String,
    #[serde(rename = "readings")]
    forms: Vec<TaggedForm>,
    entries: BTreeMap<u64, Vec<Entry>>,
    rules: Vec<(Category, Entry)>,
    #[serde(default)]
    labels: Vec<Label>,
    /// How many weights each table has: the tagger's, the dependency model's, the supertagger's, and
    /// from version 2 on the rough model's and the labeller's.
    weights: Vec<usize>,
}

#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", file.display())]
pub(crate) struct ModelError {
    file: PathBuf,
    cause: String,
}

impl Model {
    /// Only a model that has just been trained is saved, so it is of the latest version.
    pub fn save(&self, mut file: impl Write) -> io::Result<()> {
        let mut tables = vec![&self.tagger.weights, &self.trees.full, &self.supertagger.weights];
        tables.extend(self.trees.rough.iter().flat_map(|rough| [rough, &self.labeller.weights]));
        let header = Header {
            flags: self.flags.iter().map(Flag::name).join(" "),
            forms: self.tagger.vocabulary.forms.clone(),
            entries: self.supertagger.entries.clone(),
            rules: self.rules.clone(),
            labels: self.labeller.labels.clone(),
            weights: tables.iter().map(|table| table.0.len()).collect(),
        };
        writeln!(file, "{FORMAT} {}", Version::LATEST as u32)?;
        let mut packed = GzEncoder::new(file, Compression::new(3));
        writeln!(packed, "{}", serde_json::to_string(&header)?)?;
        for table in tables {
            let bytes: Vec<_> = table.0.iter().flat_map(|weight| weight.to_le_bytes()).collect();
            packed.write_all(&bytes)?;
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
        let version = match first_line
            .strip_prefix(FORMAT)
            .and_then(|version| version.trim().parse::<u32>().ok())
        {
            Some(1) => Version::First,
            Some(2) => Version::Second,
            Some(later @ 3..) => {
                return Err(refused(format!(
                    "the model is of version {later}, and needs a newer plccg"
                )));
            }
            _ => {
                return Err(refused(
                    "this is not a model; `plccg train -o FILE` makes one".to_owned(),
                ));
            }
        };
        unpack(file, version)
            .map_err(|error| refused(format!("the model is damaged ({error}); train it again")))
    }
}

fn unpack(file: impl BufRead, version: Version) -> io::Result<Model> {
    let mut inside = BufReader::new(GzDecoder::new(file));
    let mut line = Vec::new();
    (&mut inside).take(LONGEST_HEADER).read_until(b'\n', &mut line)?;
    let Header { flags, forms, entries, rules, weights, labels } = serde_json::from_slice(&line)?;
    let tables = match version {
        Version::First => 3,
        Version::Second => 5,
    };
    let is_sound = weights.len() == tables
        && labels.len() <= LONGEST_ROW
        && (labels.is_empty() || version == Version::Second)
        && weights.iter().copied().all(Weights::is_valid_length)
        && entries.values().all(|row| row.len() <= LONGEST_ROW && row.iter().all(Entry::is_sound))
        && rules.iter().all(|(_, modifier)| modifier.is_sound());
    if !is_sound {
        return Err(io::Error::other("its tables do not fit together"));
    }
    let mut table = |nth: usize| {
        weights.get(nth).map(|&length| read_table(&mut inside, length, version)).transpose()
    };
    let tagger = Tagger {
        version,
        vocabulary: Vocabulary::new(forms),
        weights: table(0)?.unwrap_or_default(),
    };
    let full = table(1)?.unwrap_or_default();
    let supertagger = Supertagger { entries, weights: table(2)?.unwrap_or_default() };
    let trees = TreeModel { rough: table(3)?, full };
    let labeller = Labeller { labels, weights: table(4)?.unwrap_or_default() };
    // The checksum is at the end, and is only checked on reading up to it.
    if inside.read(&mut [0])? > 0 {
        return Err(io::Error::other("it goes on past its end"));
    }
    Ok(Model {
        flags: flags.parse().map_err(io::Error::other)?,
        tagger,
        trees,
        labeller,
        supertagger,
        changes: rules.iter().cloned().collect(),
        rules,
    })
}

fn read_table(file: &mut impl Read, length: usize, version: Version) -> io::Result<Weights> {
    let mut bytes = |width: usize| {
        let mut bytes = vec![0; width * length];
        file.read_exact(&mut bytes).map(|()| bytes)
    };
    Ok(match version {
        Version::First => {
            Weights::rounded(bytes(4)?.as_chunks().0.iter().copied().map(f32::from_le_bytes))
        }
        Version::Second => {
            Weights(bytes(2)?.as_chunks().0.iter().copied().map(i16::from_le_bytes).collect())
        }
    })
}

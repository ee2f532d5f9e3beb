//! A model's file: a line that names the format and its version, then gzip. Inside are one line of
//! JSON and the tables of weights. gzip's checksum shows any damage.

use std::{
    collections::BTreeMap,
    io::{self, BufRead, BufReader, Read, Write},
    path::{Path, PathBuf},
};

use flate2::{Compression, bufread::GzDecoder, write::GzEncoder};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::{
    CommonModels, GrammarModel, Model, Version,
    classifier::Classifier,
    contractions::Contractions,
    gcg::{GcgModel, StoredGcgModel},
    labeller::Labeller,
    pl_ccg::PlCcgModel,
    supertagger::Supertagger,
    tagging::{TaggedForm, Tagger, Vocabulary},
    trees::TreeModel,
    weights::{LONGEST_ROW, Weights},
};
use crate::{
    convert::{Flag, Scheme},
    grammar::Category,
    parser::changes::Changes,
    semantics::{Label, entry::Entry},
    storage::Storage,
};

const FORMAT: &str = "plccg-model";

const LONGEST_HEADER: u64 = 256 << 20;

#[derive(Default, Serialize, Deserialize)]
struct ModelHeader {
    flags: String,
    #[serde(rename = "readings")]
    forms: Vec<TaggedForm>,
    entries: BTreeMap<u64, Vec<Entry>>,
    rules: Vec<(Category, Entry)>,
    #[serde(default)]
    labels: Vec<Label>,
    /// Whether it has learnt from Universal Dependencies.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    universal: bool,
    #[serde(default, skip_serializing_if = "Contractions::is_empty")]
    contractions: Contractions,
    /// An English model has this in place of the flags, the entries, the rules and the labels.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    english: Option<StoredGcgModel>,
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
        let CommonModels { tagger, trees, contractions } = &self.common;
        let (header, [supertagger, labeller]) = match &self.grammar {
            GrammarModel::PlCcg(PlCcgModel { flags, labeller, supertagger, rules, .. }) => {
                let header = ModelHeader {
                    flags: flags.iter().map(Flag::name).join(" "),
                    entries: supertagger.0.classes.clone(),
                    rules: rules.clone(),
                    labels: labeller.labels.clone(),
                    universal: self.scheme().parser.has_universal_tags,
                    ..ModelHeader::default()
                };
                (header, [&supertagger.0.weights, &labeller.weights])
            }
            GrammarModel::Gcg(english) => {
                let (stored, tables) = english.stored();
                (ModelHeader { english: Some(stored), ..ModelHeader::default() }, tables)
            }
        };
        let mut tables = vec![&tagger.weights, &trees.full, supertagger];
        tables.extend(trees.rough.iter().flat_map(|rough| [rough, labeller]));
        let weights = tables.iter().map(|table| table.0.len()).collect();
        let header = ModelHeader {
            forms: tagger.vocabulary.forms.clone(),
            contractions: contractions.clone(),
            weights,
            ..header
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

    pub fn load(storage: &dyn Storage, path: &Path) -> Result<Self, ModelError> {
        let refused = |cause: String| ModelError { file: path.to_owned(), cause };
        let mut file =
            BufReader::new(storage.open(path).map_err(|error| refused(error.to_string()))?.content);
        let mut first_line = Vec::new();
        (&mut file)
            .take(64)
            .read_until(b'\n', &mut first_line)
            .map_err(|error| refused(error.to_string()))?;
        let first_line = String::from_utf8_lossy(&first_line);
        let number = first_line.strip_prefix(FORMAT).map(|number| number.trim().parse::<u32>());
        let version = match number.and_then(Result::ok) {
            Some(1) => Version::First,
            Some(2) => Version::Second,
            Some(later @ 3..) => {
                let cause = format!("the model is of version {later}, and needs a newer plccg");
                return Err(refused(cause));
            }
            _ => {
                let cause = "this is not a model; `plccg train -o FILE` makes one";
                return Err(refused(cause.to_owned()));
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
    let ModelHeader {
        flags,
        forms,
        entries,
        rules,
        weights,
        labels,
        universal,
        contractions,
        english,
    } = serde_json::from_slice(&line)?;
    let tables = match version {
        Version::First => 3,
        Version::Second => 5,
    };
    let is_sound = weights.len() == tables
        && labels.len() <= LONGEST_ROW
        && (version == Version::Second || (labels.is_empty() && english.is_none()))
        && weights.iter().copied().all(Weights::is_valid_length)
        && Classifier::is_sound(&entries)
        && entries.values().flatten().all(Entry::is_sound)
        && rules.iter().all(|(_, modifier)| modifier.is_sound());
    let unsound = || io::Error::other("its tables do not fit together");
    if !is_sound {
        return Err(unsound());
    }
    let mut table = |nth: usize| {
        weights.get(nth).map(|&length| read_table(&mut inside, length, version)).transpose()
    };
    let scheme = Scheme::of_model(english.is_some(), universal);
    let tagger = Tagger {
        version,
        vocabulary: Vocabulary::new(forms, scheme),
        weights: table(0)?.unwrap_or_default(),
    };
    let (full, supertagger) = (table(1)?.unwrap_or_default(), table(2)?.unwrap_or_default());
    let common = CommonModels { tagger, trees: TreeModel { rough: table(3)?, full }, contractions };
    let labeller = table(4)?.unwrap_or_default();
    // The checksum is at the end, and is only checked on reading up to it.
    if inside.read(&mut [0])? > 0 {
        return Err(io::Error::other("it goes on past its end"));
    }
    let grammar = if let Some(stored) = english {
        GrammarModel::Gcg(
            GcgModel::from_stored(stored, [supertagger, labeller]).ok_or_else(unsound)?,
        )
    } else {
        let supertagger = Supertagger(Classifier { classes: entries, weights: supertagger });
        let flags = flags.parse().map_err(io::Error::other)?;
        let (labeller, changes) = (Labeller { labels, weights: labeller }, Changes::of(&rules));
        GrammarModel::PlCcg(PlCcgModel { scheme, flags, labeller, supertagger, rules, changes })
    };
    Ok(Model { common, grammar })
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

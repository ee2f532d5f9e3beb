//! Holds the code to `docs/architecture.md`, by reading its text.

use std::{fs, path::Path, sync::LazyLock};

use itertools::Itertools;
use regex::Regex;
use walkdir::WalkDir;

/// A module may import only those before it.
const LAYERS: [(&str, &[&str]); 8] = [
    ("ground", &["limits", "text", "work", "storage"]),
    ("grammars", &["grammar", "semantics", "gcg", "analysis"]),
    ("trees", &["treebank", "store", "notes", "problem", "query"]),
    ("conversion", &["convert", "document"]),
    ("tools", &["corpus", "parser", "mending", "formalisms", "teaching"]),
    ("pictures", &["layout", "display", "export"]),
    ("explorer", &["tui"]),
    ("hosts", &["files", "terminal", "cli", "fuzzing", "lib", "main"]),
];

/// The library's `read` and `read_path` were released in `treebank`, and read the machine's own disk.
const RELEASED_WRAPPERS: &str = "treebank/released.rs";

/// What only a host may use, since a browser lacks it.
static OF_A_HOST: LazyLock<Regex> = LazyLock::new(|| {
    let modules = r"\b(fs|thread|Instant|SystemTime|ThreadPool\w*|crossterm|clap|directories|tempfile|walkdir)(::|[,;}]| as )";
    let process = r"\b(env|process)::|\bstd(in|out|err)\b|\be?print(ln)?!";
    let of_paths = r"\.(exists|try_exists|is_dir|is_file|is_symlink|metadata|canonicalize|read_dir|read_link)\(\)";
    ascii_regex(&[modules, process, of_paths].join("|"))
});

/// Rust's names are ASCII here, and a search by ASCII classes is many times faster.
fn ascii_regex(pattern: &str) -> Regex {
    Regex::new(&pattern.replace(r"\b", r"(?-u:\b)").replace(r"\w", "[[:word:]]")).unwrap()
}

/// Each file under `folder` of the project, by its path from there.
fn sources(folder: &str) -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let paths = WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path());
    let source = |path: std::path::PathBuf| {
        let name = path.strip_prefix(&root).unwrap().iter().map(|part| part.display()).join("/");
        (name, fs::read_to_string(path).unwrap().replace("\r\n", "\n"))
    };
    paths.filter(|path| path.extension() == Some("rs".as_ref())).map(source).collect()
}

/// Each file of the product, without its tests, its comments and its strings.
fn product_code() -> Vec<(String, String)> {
    let not_code = ascii_regex(r##"//.*|'\\?"'|r#"(?s:.*?)"#|\br"[^"]*"|"(?s:[^"\\]|\\.)*""##);
    let of_tests = ascii_regex(r"(^|[/_])(tests|testing)[/.]");
    let files = sources("src").into_iter().filter(|(path, _)| !of_tests.is_match(path));
    let code = |text: &str| {
        let before_tests = text.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
        not_code.replace_all(before_tests, " ").into_owned()
    };
    files.map(|(path, text)| (path, code(&text))).collect()
}

/// The paths that a tree such as `a::{b, c::d}` stands for.
fn paths_of(tree: &str) -> Vec<String> {
    let (mut paths, mut prefixes, mut path) = (Vec::new(), vec![String::new()], String::new());
    for character in tree.chars().chain([',']).filter(|character| !character.is_whitespace()) {
        match character {
            '{' => prefixes.push(std::mem::take(&mut path)),
            ',' | '}' => {
                if !path.is_empty() {
                    paths.push(prefixes.concat() + &std::mem::take(&mut path));
                }
                if character == '}' {
                    prefixes.pop();
                }
            }
            _ => path.push(character),
        }
    }
    paths
}

/// What the file at `path` takes from the crate's root, in imports and in place.
fn imports(path: &str, code: &str) -> Vec<String> {
    static PATH: LazyLock<Regex> =
        LazyLock::new(|| ascii_regex(r"\b(?:crate|super)::(?:[\w:]*(?:\{[^;]*\}|\*);|\w[\w:]*\w)"));
    let up_to_the_root = "super::".repeat(path.trim_end_matches("/mod.rs").split('/').count());
    let from_the_root = |path: String| {
        Some(path.strip_prefix("crate::").or(path.strip_prefix(&up_to_the_root))?.to_owned())
    };
    let trees = PATH.find_iter(code).map(|tree| tree.as_str().trim_end_matches(';'));
    trees.flat_map(paths_of).filter_map(from_the_root).collect()
}

/// A module's layer, and its place among all.
fn place(module: &str) -> Option<(&'static str, usize)> {
    let modules = LAYERS
        .iter()
        .flat_map(|(layer, modules)| modules.iter().map(move |module| (*layer, *module)));
    let module = match module {
        "Span" | "Symbol" | "SyntaxError" => "text",
        "Limit" => "limits",
        _ => module,
    };
    modules.zip(0..).find(|((_, known), _)| *known == module).map(|((layer, _), nth)| (layer, nth))
}

fn breaches(path: &str, code: &str) -> Vec<String> {
    let module = path.split(['/', '.']).next().unwrap_or_default();
    let Some((layer, nth)) = place(module) else { return vec![format!("{module} is in no layer")] };
    if path == RELEASED_WRAPPERS {
        return Vec::new();
    }
    let is_against_the_flow = |import: &String| {
        let is_a_wrapper = ["treebank::read", "treebank::read_path"].contains(&import.as_str());
        (is_a_wrapper && layer != "hosts")
            || place(import.split("::").next().unwrap_or_default())
                .is_none_or(|(_, other)| other > nth)
    };
    let mut found = imports(path, code).into_iter().filter(is_against_the_flow).collect_vec();
    if layer != "hosts" {
        // An archive's entry has a method of the same name as a path's.
        let code = &code.replace("entry.is_file()", "").replace("entry_type().is_file()", "");
        found.extend(OF_A_HOST.find_iter(code).map(|used| used.as_str().to_owned()));
    }
    if !["explorer", "hosts"].contains(&layer) && code.contains("ratatui") {
        found.push("ratatui".to_owned());
    }
    found
}

#[test]
fn no_module_imports_against_the_flow() {
    let breaches_of = |(path, code): (String, String)| {
        breaches(&path, &code).into_iter().map(move |breach| format!("{path}: {breach}"))
    };
    assert_eq!(product_code().into_iter().flat_map(breaches_of).collect_vec(), [""; 0]);
}

#[test]
fn each_kind_of_breach_is_seen() {
    for (path, code, expected) in [
        (
            "treebank/a.rs",
            "use crate::{Span, text::{a, b}, convert::{Scheme, c::D}};",
            "convert::Scheme convert::c::D",
        ),
        ("corpus/a.rs", "let model = crate::parser::Model::train();", "parser::Model::train"),
        ("convert/mod.rs", "use super::corpus::Survey;", "corpus::Survey"),
        (
            "convert/a/b.rs",
            "use super::super::{corpus, c}; use super::super::super::tui::App;",
            "tui::App",
        ),
        (
            "tui/a.rs",
            "use std::{fs, time::Instant}; use crate::treebank::read;",
            "treebank::read fs, Instant}",
        ),
        ("export/a.rs", "#[derive(clap::ValueEnum)] use ratatui::Frame;", "clap:: ratatui"),
        ("convert/a.rs", "use super::{b, super::tui::App}; use crate::*;", "tui::App *"),
        ("tui/a.rs", "use std::{fs as disk, io::stdin}; a.is_file()", "fs as  stdin .is_file()"),
        ("new.rs", "", "new is in no layer"),
        ("cli/a.rs", "use std::fs; use crate::{treebank::read, tui::App};", ""),
    ] {
        assert_eq!(breaches(path, code).join(" "), expected, "{path}");
    }
}

#[test]
fn the_architecture_lists_the_same_layers() {
    let page = include_str!("../../docs/architecture.md");
    let map = page
        .lines()
        .filter_map(|row| row.split('|').nth(2)?.trim().strip_prefix('`')?.strip_suffix('`'));
    let listed = map.filter(|module| place(module).is_some()).collect_vec();
    let modules = LAYERS.iter().flat_map(|(_, modules)| modules.iter().copied());
    assert_eq!(
        listed,
        modules.filter(|module| !["fuzzing", "lib", "main"].contains(module)).collect_vec()
    );
}

/// Whether some code filters by a condition that ignores the value, which is an `if` in disguise.
fn filters_by_a_condition(code: &str) -> bool {
    static FILTER: LazyLock<Regex> =
        LazyLock::new(|| ascii_regex(r"\.filter\(\s*(move )?\|(&?_\w*|\(\))\|"));
    FILTER.is_match(code)
}

#[test]
fn a_condition_is_an_if() {
    assert!(filters_by_a_condition(concat!("value.filter(", "|_| is_wanted)")));
    let all = ["src", "tests", "benches", "examples"].into_iter().flat_map(sources);
    assert_eq!(
        all.filter(|(_, text)| filters_by_a_condition(text)).map(|(path, _)| path).collect_vec(),
        [""; 0]
    );
}

/// Names that two types have on purpose: released ones, GCG's counterparts of CCG's, and each command's arguments.
const SHARED_NAMES: [&str; 7] =
    ["Analysis", "Arguments", "Builder", "Category", "Node", "NodeId", "Rule"];

fn names_of_several_types<'a>(files: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let definition = ascii_regex(r"(?m)^(?:pub(?:\(.*?\))? )?(?:struct|enum|trait|type) (\w+)");
    let names = files
        .flat_map(|code| definition.captures_iter(code))
        .map(|found| found.extract::<1>().1[0]);
    names.duplicates().filter(|name| !SHARED_NAMES.contains(name)).collect()
}

#[test]
fn one_type_has_one_name() {
    assert_eq!(
        names_of_several_types(["pub(super) struct Part;", "enum Part {}"].into_iter()),
        ["Part"]
    );
    let files = product_code();
    assert_eq!(names_of_several_types(files.iter().map(|(_, code)| code.as_str())), [""; 0]);
}

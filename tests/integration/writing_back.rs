//! A user's treebank loses nothing when a command writes over it, or corrects it.

use std::fs;

use crate::common::shell::Folder;

const SOUND: &str = "# sent_id = one\n1\tOwls\towl\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\thunt\thunt\tVERB\t_\t_\t0\troot\t_\t_\n\n";
const TWO_ROOTS: &str = "# sent_id = two\n1\tFly\tfly\tVERB\t_\t_\t0\troot\t_\t_\n2\t!\t!\tPUNCT\t_\t_\t0\troot\t_\t_\n\n";
const PENN: &str = "( (S (NP-SBJ (NNS Owls)) (VP (VBP hunt))) )\n";

fn folder_with(content: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new();
    fs::write(folder.path("a"), content).unwrap();
    folder
}

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap()
}

fn without_id(sentence: &str) -> &str {
    sentence.split_once('\n').unwrap().1
}

#[test]
fn a_refused_sentence_of_conllu_stays_in_its_file() {
    for command in ["convert a", "parse --treebank ud --input a"] {
        let broken = TWO_ROOTS.replace("2\t!", "3\t!");
        let folder = folder_with([SOUND, &broken, SOUND].concat());
        assert!(folder.refusal(&format!("\"$PLCCG\" {command} -f conllu -o a")).contains("line 7"));
        let written = text(folder.read("a"));
        assert!(
            written.matches("Category=").count() == 4 && written.contains(&broken),
            "{written}"
        );
    }
}

#[test]
fn an_input_is_not_replaced_by_less_than_it_has() {
    let unclosed = format!("{PENN}( (S (NN Rain)\n{PENN}");
    let utf16 = SOUND.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (content, script) in [
        (unclosed.clone().into_bytes(), "\"$PLCCG\" convert a -f tree -o a"),
        (unclosed.clone().into_bytes(), "ln a b; \"$PLCCG\" convert . -f tree -o b"),
        (unclosed.clone().into_bytes(), "\"$PLCCG\" convert - -f json -o a < a"),
        (unclosed.into_bytes(), "cat a | \"$PLCCG\" convert - -f tree -o a"),
        (format!("{PENN}( (CODE <end>))").into_bytes(), "\"$PLCCG\" convert a -f tree -o a"),
        ([SOUND, TWO_ROOTS].concat().into_bytes(), "\"$PLCCG\" convert a -f auto -o a"),
        (
            [SOUND, without_id(SOUND)].concat().into_bytes(),
            "\"$PLCCG\" convert a --id one -f conllu -o a",
        ),
        (SOUND.into(), "\"$PLCCG\" convert a -o a"),
        (PENN.into(), "\"$PLCCG\" convert a -f conllu -o a"),
        (format!("# Checked.\n{PENN}").into(), "cat a | \"$PLCCG\" convert - -f tree -o a"),
        (
            [SOUND, without_id(SOUND)].concat().into(),
            "cat a | \"$PLCCG\" convert - --id one -f tree -o a",
        ),
        (
            "% Checked.\nccg(1, t(s, 'Go', 'go', 'VB', 'O', 'O')).\n".into(),
            "\"$PLCCG\" convert a -f prolog -o a",
        ),
        (utf16, "\"$PLCCG\" convert a -f conllu -o a"),
    ] {
        let folder = folder_with(&content);
        assert!(folder.refusal(script).contains(" is left as it was, since"), "{script}");
        assert_eq!(folder.read("a"), content, "{script}");
    }
}

#[test]
fn a_file_that_a_command_only_consults_is_not_written() {
    let folder = folder_with(SOUND);
    folder.run("\"$PLCCG\" correct a --id one --dismiss --corrections c");
    for command in
        ["train a -o a", "parse --treebank a Owls -f conllu -o a", "convert a --corrections c -o c"]
    {
        assert!(folder.refusal(&format!("\"$PLCCG\" {command}")).contains("this command reads it"));
    }
    assert_eq!(text(folder.read("a")), SOUND);
}

#[test]
fn a_result_that_has_all_of_its_input_or_is_of_another_replaces_a_file() {
    let folder = folder_with([SOUND, without_id(SOUND)].concat());
    for format in ["auto", "prolog", "xml", "jigg"] {
        folder.run(&format!(
            "\"$PLCCG\" convert a -f {format} -o b; \"$PLCCG\" convert b -f {format} -o b"
        ));
    }
    folder.run("cat a | \"$PLCCG\" convert - --id one -f tree -o b");
    assert_eq!(text(folder.read("b")), SOUND);
}

#[test]
fn a_parse_fills_the_given_rows_even_where_an_entry_has_several_words() {
    let row = |id, form| format!("{id}\t{form}\t_\tX\t_\t_\t_\t_\t_\tA=b\n");
    let folder =
        folder_with(["# note\n", &row(1, "New"), &row(2, "York"), &row(3, "sleeps")].concat());
    fs::write(folder.path("l"), ":- S, NP\nNew York => NP\nsleeps => S\\NP\n").unwrap();
    let written = text(folder.run("\"$PLCCG\" parse --lexicon l --input a -f conllu"));
    assert!(
        written.starts_with("# note\n")
            && written
                .contains("\t3\tdep\t_\tCategory=NP|A=b\n2\tYork\t_\tX\t_\t_\t1\tdep\t_\tA=b\n"),
        "{written}"
    );
}

#[test]
fn brackets_that_are_written_over_themselves_keep_their_comments_and_markup() {
    for (before, tree, after) in [
        ("# id: old\n# (x y)\n", "# id: new\n(x (y z))\n", "# The end.\n# id: next\n"),
        ("<DOC>\n<S ID=1>\n", PENN, "</S>\n</DOC>\n"),
    ] {
        let folder = folder_with([before, tree, after].concat());
        let plain = text(folder.run("\"$PLCCG\" convert a -f tree"));
        folder.run("\"$PLCCG\" convert a -f tree -o a; \"$PLCCG\" convert a -f tree -o a");
        assert_eq!(text(folder.read("a")), [before, &plain, after].concat());
    }
}

#[test]
fn marks_of_direction_come_back_in_every_format_for_data() {
    let word = "\u{202b}חתול\u{202c}";
    for file in [SOUND.replace("Owls", word), PENN.replace("Owls", word), format!("(x (y {word}))")]
    {
        let folder = folder_with(file);
        for command in ["tree", "conllu", "auto", "prolog", "xml", "jigg"]
            .map(|format| format!("convert a -f {format}"))
            .into_iter()
            .chain(["search __ a".to_owned()])
        {
            let written = text(folder.run(&format!("\"$PLCCG\" {command}")));
            assert!(
                written.contains(word) && !written.contains('\u{fffd}'),
                "{command}: {written}"
            );
        }
    }
}

#[test]
fn joined_files_stay_apart_and_under_their_own_columns() {
    let plus = "# global.columns = ID FORM HEAD DEPREL MISC NER:TAG\n1\tOslo\t0\troot\t_\tB-LOC";
    let folder = folder_with(plus);
    fs::write(folder.path("b"), SOUND).unwrap();
    let written =
        text(folder.run("\"$PLCCG\" convert a b -f conllu | \"$PLCCG\" convert - -f conllu"));
    assert!(written.starts_with(&plus.replace("\t_\t", "\tCategory=S\t")), "{written}");
    assert_eq!(written.matches("Category=").count(), 3);
}

#[test]
fn correct_reaches_a_sentence_that_has_no_tree() {
    let folder = folder_with([SOUND, TWO_ROOTS].concat());
    let correct = "\"$PLCCG\" correct a --corrections c --id two";
    let convert = "\"$PLCCG\" convert a --corrections c -f tree";
    assert!(folder.refusal(&format!("{correct} --word 2 --head 2")).contains("no tree yet"));
    let mended = |label| {
        [SOUND, &TWO_ROOTS.replace("0\troot\t_\t_\n\n", &format!("1\t{label}\t_\t_\n\n"))].concat()
    };
    assert_eq!(text(folder.run(&format!("{correct} --word 2 --head 1; {convert}"))), mended("dep"));
    assert_eq!(
        text(folder.run(&format!("{correct} --word 2 --head 1 --label punct; {convert}"))),
        mended("punct")
    );
    assert!(folder.refusal(&format!("{correct} --restore; {convert}")).contains("second root"));
}

#[test]
fn correct_takes_the_files_own_labels_and_none_that_would_spoil_it() {
    let folder = folder_with(SOUND.replace("nsubj", "nsubjpass"));
    let correct = "\"$PLCCG\" correct a --corrections c --id one --word 1 --head 2 --label";
    folder.run(&format!("{correct} dobj"));
    assert!(folder.refusal(&format!("{correct} 'dobj:a|b'")).contains("no label"));
}

#[test]
fn a_sentence_with_no_id_is_found_by_its_tree_and_its_twin_is_left() {
    let (sentence, other) = (without_id(SOUND), SOUND.replace("Owls", "Bats"));
    let corrected = sentence.replace("nsubj", "obj");
    let correct = "\"$PLCCG\" correct a --corrections c --id a:1 --word 1 --head 2 --label obj";
    let convert = |folder: &Folder, file: &str| {
        fs::write(folder.path("b"), file).unwrap();
        text(folder.run("\"$PLCCG\" convert - --corrections c -f tree < b 2>&1"))
    };

    let folder = folder_with(sentence);
    folder.run(correct);
    assert_eq!(convert(&folder, &[&other, sentence].concat()), [&*other, &corrected].concat());
    assert_eq!(convert(&folder, &corrected), corrected);
    assert!(
        convert(&folder, &other)
            .contains("the correction of a:1 is not applied: it fits no sentence")
    );
    let both = folder.run("cp a b; \"$PLCCG\" convert a b --corrections c -f tree");
    assert_eq!(text(both), [&corrected, sentence].concat());

    let folder = folder_with(sentence.repeat(2));
    folder.run(correct);
    assert_eq!(convert(&folder, &sentence.repeat(2)), [&corrected, sentence].concat());
}

#[test]
fn a_parse_of_plain_text_has_a_row_for_a_token_of_several_words() {
    let row = |id, form, head| format!("{id}\t{form}\t_\tX\t_\t_\t{head}\tdep\t_\t_\n");
    let range = "2-3\tzum\t_\t_\t_\t_\t_\t_\t_\t_\n";
    let folder =
        folder_with([&row(1, "Geh", 0), range, &row(2, "zu", 1), &row(3, "dem", 2)].concat());
    let written = text(folder.run("\"$PLCCG\" parse --treebank a 'Geh zum!' -f conllu"));
    assert!(written.contains(&range.replace("_\n", "SpaceAfter=No\n2\tzu\t")), "{written}");
    assert_eq!(written.matches("SpaceAfter").count(), 1);
}

use crate::tui::tests::{on_text, sample};

#[test]
fn each_formalism_has_its_screen() {
    let mut explorer = sample(80, 24);
    explorer.find("sample/03").press("7");
    for name in ["ltag", "structures", "net", "search", "sequent"] {
        insta::assert_snapshot!(format!("formalism_{name}_80x24"), explorer.settle().screen());
        explorer.press("s");
    }
}

#[test]
fn ltag_steps_through_its_operations_and_shares_its_selection() {
    let mut explorer = sample(160, 45);
    explorer.find("sample/03").press("7 n").shows("step 0/4").shows("fno↓");
    explorer.press("n").shows("Substitution: the initial tree of “Ola”");
    explorer.press("n n n").shows("Adjunction").shows("Auxiliary tree").shows("ff*");
    explorer.press("1").shows("“głośno” : S||S").press("7 n").shows("this is the source tree");
}

#[test]
fn a_step_of_the_derivation_is_a_unification_and_some_links() {
    let mut explorer = sample(160, 45);
    explorer.press("7 s n").shows("Lexical entry · 1/5");
    explorer.press("n n").shows("The rule <").shows("śpi₀[subj=Ola₀]");
    explorer.press("s").shows("NO• of “Ola” with NO° of “śpi”").press("g").shows("none yet");
}

#[test]
fn an_assumed_step_is_told_from_an_unexplained_one() {
    let mut assumed = on_text("(<T NP 0 1> (<L N NN NN cats N>) )");
    assumed.press("7 s").shows("2/2 · assumed").shows("meaning, given the assumed steps");
    assumed.shows("0 proved, 1 assumed (1 unary), 0 unexplained");
    assumed.press("s").shows("correct, planar · 1 assumed").shows("(unary)");

    let mut nonsense = on_text("(<T S 0 2> (<L NP NN NN cat NP>) (<L PP NN NN dog PP>) )");
    nonsense.press("7 s").shows("3/3 · unexplained").shows("no rule gives S from NP and PP");
    nonsense.press("s").shows("not correct · 1 unexplained");
    nonsense.shows("no rule gives S from NP and PP");
}

#[test]
fn the_search_goes_word_by_word_and_its_nets_can_be_chosen() {
    let mut explorer = sample(120, 36);
    explorer.find("sample/02").press("7 s s s").settle().shows("as in the derivation's own net");
    explorer.press("n").shows("After “Kot”").shows("wait for later words");
    explorer.press("n").shows("word 2/4 · rank 1");
    explorer.press("↓").shows("word 2/4 · rank 2").press("n").shows("word 3/4 · rank 1");
}

#[test]
fn leaving_the_search_cancels_it_and_keeps_what_was_learnt() {
    let mut explorer = sample(120, 36);
    explorer.press("7 s s s 1").settle();
    assert!(explorer.app.views.formalisms.search.model.latest().is_some());
    assert!(explorer.press("7").app.views.formalisms.search.task.is_running());
    assert!(explorer.press("1").settle().app.views.formalisms.search.task.latest().is_none());
    explorer.press("7").settle().shows("rank 1");
}

#[test]
fn a_search_under_other_flags_is_not_shown() {
    let mut explorer = sample(120, 36);
    explorer.press("7 s s s").settle().shows("rank 1");
    explorer.press("f Space Esc").shows("and searching…").settle().shows("rank 1");
}

#[test]
fn a_typed_sequent_is_proved_or_refused() {
    let mut explorer = on_text("(zdanie (*ff Pada))");
    explorer.press("7 i").enter("A/B, B => ").shows("expected a category");
    explorer.press("Ctrl-u").enter("f: A/B, b: B => A").shows("(/⊢) f:A/B, b:B  ⊢  f(b):A");
    explorer.press("i Ctrl-u").enter("B, A/B => A").shows("There is no proof");
}

//! Colours and marks. Only the terminal's own palette is used, without the yellow, white and black
//! that vanish on one background or the other, and no mark is told by colour alone.

use ratatui::style::{Color, Modifier, Style};

use crate::{
    layout::Ink,
    tui::{pane::Pane, shared::Shared},
};

/// How a run stands to the selection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    Normal,
    /// Not reached by the replay.
    Hidden,
    /// Shown as dots.
    Masked,
    Dimmed,
    /// The selection, in the pane that has the focus.
    Selected,
    /// The selection, in any other pane.
    Counterpart,
    /// What the selection works on: its words, its operands, a redex's argument.
    Related,
    /// New since the last step, or the last change of flags.
    Changed,
}

impl Look {
    pub fn selection(shared: &Shared, pane: Pane) -> Self {
        if shared.active_pane() == pane { Self::Selected } else { Self::Counterpart }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Theme {
    pub has_colour: bool,
    /// Whether rules and categories are set as in books, as far as cells allow.
    pub has_signs: bool,
}

impl Theme {
    pub fn style(self, ink: Ink, look: Look) -> Style {
        let (colour, modifier) = match ink {
            Ink::Plain | Ink::Word | Ink::HeadLine => (None, Modifier::empty()),
            Ink::Term => (None, Modifier::ITALIC),
            Ink::Label | Ink::Gloss => (Some(Color::Green), Modifier::empty()),
            Ink::Category => (Some(Color::Cyan), Modifier::empty()),
            Ink::Rule | Ink::Variable | Ink::Parameter(_) => {
                (Some(Color::Magenta), Modifier::empty())
            }
            Ink::Line | Ink::Faint => (None, Modifier::DIM),

            Ink::Heading | Ink::Redex => (None, Modifier::BOLD),
            Ink::Key => (Some(Color::Magenta), Modifier::BOLD),
            Ink::Warning => (Some(Color::Red), Modifier::BOLD),
        };
        let is_line = matches!(ink, Ink::Line | Ink::HeadLine);
        let (colour, modifier) = match look {
            Look::Normal => (colour, modifier),
            Look::Hidden | Look::Masked | Look::Dimmed => (None, Modifier::DIM),
            _ if is_line => (Some(Color::Magenta), Modifier::BOLD),
            Look::Selected => (Some(Color::Magenta), Modifier::REVERSED | Modifier::BOLD),
            Look::Counterpart => (None, Modifier::REVERSED),
            Look::Related => (colour, Modifier::UNDERLINED | Modifier::BOLD),
            Look::Changed => (Some(Color::Red), Modifier::ITALIC | Modifier::BOLD),
        };
        let fg = if self.has_colour { colour } else { None };
        Style { fg, ..Style::new().add_modifier(modifier) }
    }
}

/// What `--ascii` shows for a character of our own notation. The sentences' letters stay.
pub(super) fn ascii(symbol: char) -> Option<char> {
    Some(match symbol {
        '─' | '—' | '–' => '-',
        '━' | '═' => '=',
        '│' | '║' => '|',
        '┃' => '!',
        '┠' | '┨' | '╂' | '┝' | '┕' | '✓' | '•' | '⋆' => '*',
        '▅'..='█' => '#',
        '▁'..='▄' => '_',
        '░' | '·' => '.',
        '─'..='╿' => '+',
        'λ' => '\\',
        '⟨' | '◀' | '←' => '<',
        '⟩' | '▶' | '▸' | '→' | '⊢' => '>',
        '▲' | '↑' | '⋄' => '^',
        '▼' | '▾' | '↓' => 'v',
        '⟦' => '[',
        '⟧' => ']',
        '“' | '”' | '„' => '"',
        '′' => '\'',
        '…' => '~',
        '✎' => 'e',
        '✗' | '×' | '⊗' => 'x',
        '℘' => '&',
        '◇' | '°' => 'o',

        'α' => 'a',
        'β' => 'b',
        '\u{fffd}' => '?',
        '₀'..='₉' => char::from_digit(u32::from(symbol) - u32::from('₀'), 10)?,
        _ => return None,
    })
}

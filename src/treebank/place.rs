//! Where a piece of a file begins, so that a fault in the piece can be placed in the file.

use crate::SyntaxError;

#[derive(Clone, Copy)]
pub(super) struct Place {
    offset: usize,
    pub line: usize,
    column: usize,
}

impl Place {
    pub const START: Self = Self { offset: 0, line: 1, column: 1 };

    /// A later place in `text`. Only the stretch between the two is counted.
    pub fn moved_to(self, text: &str, offset: usize) -> Self {
        let stretch = &text[self.offset..offset];
        let SyntaxError { line, column, .. } =
            self.locate(SyntaxError::at(stretch, stretch.len(), ""));
        Self { offset, line, column }
    }

    /// The fault of a piece that begins here, with the file's line and column.
    pub fn locate(self, fault: SyntaxError) -> SyntaxError {
        let column = if fault.line == 1 { self.column + fault.column - 1 } else { fault.column };
        SyntaxError { line: self.line + fault.line - 1, column, ..fault }
    }

    pub fn error(self, message: impl Into<String>) -> SyntaxError {
        SyntaxError { line: self.line, column: self.column, message: message.into() }
    }
}

//! Words that listings often print, so that a reading which spoils one is the less likely.

use std::sync::LazyLock;

/// In order, for a binary search.
const COMMON: &str = "ADDRESS AGAIN ALL AND ANOTHER ANY APPEND APPLE ARE BLOAD BOARD BRUN BSAVE CATALOG CHOICE \
    CHOOSE CLOSE CODE COLOR COMMAND COMPUTER CONTINUE COPYRIGHT CREATE DATA DELETE DISK DOES DONE DOS DOWN DRAW \
    DRIVE END ENTER ERROR EXEC FILE FIRST FOR FORM FOUND FROM GAME GOOD HAS HAVE HOW INPUT INTO KEY LEFT LINE LOAD \
    LOCK LOOP LOSE MAKE MANY MENU MODE MORE MOVE NAME NEW NEXT NOMON NOT NOW NUMBER OFF ONE OPEN OPTION OUT OVER \
    PLAY PLAYER PLEASE PLOT POINT POINTS POSITION PRESS PRINT PROGRAM QUIT READ RENAME RETURN RIGHT ROUTINE ROW \
    RUN SAVE SCORE SCREEN SELECT SET SHAPE SORRY SOUND SPACE START STOP SUBROUTINE TABLE TEXT THAT THE THIS TIME \
    TOO TOP TOTAL TRY TWO TYPE UNLOCK USE VALUE WAIT WANT WHAT WHICH WILL WITH WON WORD WRITE WRONG YES YOU YOUR";

pub(super) const SHORTEST: usize = 3;

/// `word` is in capitals.
pub(super) fn is_common(word: &[u8]) -> bool {
    static WORDS: LazyLock<Vec<&str>> = LazyLock::new(|| COMMON.split(' ').collect());
    WORDS
        .binary_search_by(|common| common.as_bytes().cmp(word))
        .is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_can_be_found() {
        assert!(COMMON.split(' ').all(|word| is_common(word.as_bytes())));
        assert!(!is_common(b"BLDAD"));
    }
}

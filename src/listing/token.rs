//! Applesoft's 107 keywords and the bytes that stand for them.

macro_rules! tokens {
    ($first:ident $first_keyword:literal, $($name:ident $keyword:literal,)*) => {
        /// A keyword or operator, numbered as it is stored in a program.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[repr(u8)]
        pub(crate) enum Token {
            $first = 0x80,
            $($name,)*
        }

        impl Token {
            /// Every token, in the order in which the tokeniser tries them.
            pub(crate) const ALL: [Self; 107] = [Self::$first, $(Self::$name,)*];
            const KEYWORDS: [&str; 107] = [$first_keyword, $($keyword,)*];
        }
    };
}

tokens! {
    End "END", For "FOR", Next "NEXT", Data "DATA", Input "INPUT", Del "DEL",
    Dim "DIM", Read "READ", Gr "GR", Text "TEXT", Pr "PR#", In "IN#",
    Call "CALL", Plot "PLOT", Hlin "HLIN", Vlin "VLIN", Hgr2 "HGR2", Hgr "HGR",
    Hcolor "HCOLOR=", Hplot "HPLOT", Draw "DRAW", Xdraw "XDRAW", Htab "HTAB", Home "HOME",
    Rot "ROT=", Scale "SCALE=", Shload "SHLOAD", Trace "TRACE", Notrace "NOTRACE", Normal "NORMAL",
    Inverse "INVERSE", Flash "FLASH", Color "COLOR=", Pop "POP", Vtab "VTAB", Himem "HIMEM:",
    Lomem "LOMEM:", Onerr "ONERR", Resume "RESUME", Recall "RECALL", Store "STORE", Speed "SPEED=",
    Let "LET", Goto "GOTO", Run "RUN", If "IF", Restore "RESTORE", Ampersand "&",
    Gosub "GOSUB", Return "RETURN", Rem "REM", Stop "STOP", On "ON", Wait "WAIT",
    Load "LOAD", Save "SAVE", Def "DEF", Poke "POKE", Print "PRINT", Cont "CONT",
    List "LIST", Clear "CLEAR", Get "GET", New "NEW", Tab "TAB(", To "TO",
    Fn "FN", Spc "SPC(", Then "THEN", At "AT", Not "NOT", Step "STEP",
    Plus "+", Minus "-", Times "*", Divide "/", Power "^", And "AND",
    Or "OR", Greater ">", Equal "=", Less "<", Sgn "SGN", Int "INT",
    Abs "ABS", Usr "USR", Fre "FRE", Scrn "SCRN(", Pdl "PDL", Pos "POS",
    Sqr "SQR", Rnd "RND", Log "LOG", Exp "EXP", Cos "COS", Sin "SIN",
    Tan "TAN", Atn "ATN", Peek "PEEK", Len "LEN", Str "STR$", Val "VAL",
    Asc "ASC", Chr "CHR$", Left "LEFT$", Right "RIGHT$", Mid "MID$",
}

impl Token {
    pub(crate) const fn from_byte(byte: u8) -> Option<Self> {
        let index = byte.wrapping_sub(Self::End.byte()) as usize;
        if index < Self::ALL.len() {
            Some(Self::ALL[index])
        } else {
            None
        }
    }

    pub(crate) const fn byte(self) -> u8 {
        self as u8
    }

    pub(crate) fn starts_statement(self) -> bool {
        self <= Self::New
    }

    pub(crate) fn is_function(self) -> bool {
        self >= Self::Sgn
    }

    pub(crate) const fn keyword(self) -> &'static str {
        Self::KEYWORDS[(self.byte() - Self::End.byte()) as usize]
    }
}

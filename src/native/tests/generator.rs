//! Random programs, from a grammar. `{x}` in a rule stands for any one choice of rule `x`, and the
//! choices are parted by `|`. The first few of a rule that uses itself must lead to an end.

const RULES: &[(&str, &str)] = &[
    ("digit", "0|1|2|3|4|5|6|7|8|9"),
    ("small", "{digit}|{digit}|1{digit}|2{digit}|3{digit}"),
    (
        "byte",
        "{small}|{digit}{digit}|1{digit}{digit}|2{digit}{digit}",
    ),
    (
        "edge",
        "0|1|.5|.1|255|256|255.999999|32767|32768|32767.5|32768.0005|65535|65536|16777217|\
        4294967295|4294967295.6|2147483648|999999999|999999999.4|99999999.95|.01|.0099999999999|\
        1E38|1.70141183E38|3E-39|2.94E-39|1E-20|3.14159265|1.57079633|6.28318531|88.0296919|\
        1.0000001|.99999999989|1.9999999998|1+2^-31|1+2^-24|.|5E|1E-100|1 2",
    ),
    (
        "literal",
        "{small}|{small}|{edge}|{byte}.{byte}|.{digit}{byte}{byte}{byte}|\
        {digit}.{byte}E{small}|{byte}E-{small}|{byte}{byte}{byte}{byte}{byte}",
    ),
    ("real", "A|B|C|X|Y|I|J|LONG1"),
    ("index", "{digit}|{digit}|{real}|ABS({n})"),
    (
        "variable",
        "{real}|{real}|{real}|N%|M%|V({index})|W%({index})|Q({index},{digit})",
    ),
    ("relation", "<|>|=|<=|>=|<>|=<|><"),
    (
        "function",
        "SGN|INT|ABS|SQR|LOG|EXP|SIN|COS|TAN|ATN|RND|INT|FN F|FN G",
    ),
    (
        "n",
        "{literal}|{real}|{variable}|{literal}|{n}+{n}|{n}-{n}|{n}*{n}|{n}/{n}|{n}*{n}+{n}|\
        ({n})|-{n}|{function}({n})|{function}({n})|{function}(ABS({n}))|ABS({n})^{n}|{n}^{digit}|\
        ({n}{relation}{n})|({s}{relation}{s})|({n} AND {n})|({n} OR {n})|NOT {n}|RND(1)|{query}",
    ),
    (
        "query",
        "LEN({s})|VAL({s})|ASC({s})|FRE({s})|POS(0)|PDL(1)|PEEK({location})|\
        SCRN({small},{small})",
    ),
    (
        "location",
        "36|37|38|40|48|78|107|109|111|112|117|121|123|125|131|184|218|220|222|223|224|\
        226|229|234|1024+{byte}|2049+{byte}",
    ),
    (
        "word",
        "\"\"|\"A\"|\"HELLO\"|\"1 2.5E1X\"|\"-.5\"|\"A QUICK, BROWN: FOX\"|\"a~\"",
    ),
    ("text", "A$|B$|C$|T$({digit})"),
    (
        "s",
        "{word}|{text}|{text}|{s}+{s}|{s}+{s}|({s})|STR$({n})|CHR$({byte})|LEFT$({s},{small})|\
        RIGHT$({s},{small})|MID$({s},{small})|MID$({s},{digit},{small})",
    ),
    (
        "item",
        "{n};|{s};|{n},|{s},|,|TAB({small})|SPC({small})|CHR$({control});",
    ),
    ("control", "7|8|10|13"),
    ("target", "{variable}|{text}"),
    ("datum", "{literal}|-{literal}|{word}| TWO WORDS ||{small}"),
    (
        "dot",
        "{byte},{small}|{byte},1{small}|{byte},{byte}|279,191|0,0|{n},{small}",
    ),
    (
        "block",
        "{small}|{small}|{small}|4{digit}|SCRN({small},{small})",
    ),
    ("line", "{digit}|1{digit}|2{digit}"),
    (
        "arithmetic",
        "{variable}={n}|{variable}={n}|{variable}={n}|PRINT {n}|N%={n}|\
        IF {n}{relation}{n} THEN {statement}|IF ({n}) THEN {statement}",
    ),
    (
        "strings",
        "{text}={s}|{text}={s}|{text}={text}+{s}|PRINT {s}|X=FRE(0)",
    ),
    (
        "screen",
        "PRINT {item}{item}{item}|PRINT {item}{n}|PRINT|HTAB {byte}|VTAB {small}|{style}|\
        POKE 32,{digit}:POKE 33,2{digit}|POKE 34,{digit}:POKE 35,1{digit}|POKE 36,{small}|\
        POKE 37,1{digit}|CALL -{routine}",
    ),
    (
        "style",
        "HOME|TEXT|NORMAL|INVERSE|FLASH|SPEED=25{digit}|LIST {line}|TRACE|NOTRACE",
    ),
    ("routine", "868|958|922|912|998|1008|1036|1994|3086|3082"),
    (
        "hires",
        "HCOLOR={digit}|HPLOT {dot}|HPLOT {dot} TO {dot} TO {dot}|HPLOT {dot}:HPLOT TO {dot}|\
        ROT={byte}:SCALE={small}|SCALE={byte}|DRAW {shape} AT {dot}|XDRAW {shape} AT {dot}:{more}|\
        HPLOT {dot}:POKE 230,{page}:{more}|POKE 228,{byte}|{rare_hires}",
    ),
    ("more", "DRAW {shape}|XDRAW {shape}|HPLOT TO {dot}"),
    (
        "rare_hires",
        "HGR|HGR2|POKE {byte}+768,{byte}|POKE -1630{digit},0",
    ),
    ("shape", "1|1|2|2|3"),
    ("page", "32|64|96"),
    (
        "lores",
        "GR|COLOR={byte}|COLOR={small}|PLOT {block},{block}|HLIN {block},{block} AT {block}|\
        VLIN {block},{block} AT {block}",
    ),
    (
        "flow",
        "FOR {real}={n} TO {n}|FOR {real}={digit} TO {digit}:{statement}:NEXT|\
        FOR {real}={n} TO {n} STEP {n}|FOR I=1 TO 3:FOR J=2 TO 1 STEP -.5:{statement}:NEXT J,I|\
        NEXT|NEXT {real}|GOSUB 80|GOSUB {line}|RETURN|ON {index} GOSUB 80,{line},80|\
        ON {index} GOTO {line},{line}|IF {n}{relation}{n} THEN {line}|{rare_flow}",
    ),
    (
        "rare_flow",
        "POP|GOTO {line}|REM {s}|DEF FN F({real})={n}|DIM V({small}),Z$({digit},{small})|\
        CLEAR|RUN {line}|HIMEM:{small}+5000|LOMEM:30000|POKE 2100+{byte},{byte}|STOP|DEL 5,{line}",
    ),
    (
        "tampering",
        "POKE {location},{small}|POKE {byte},{small}|POKE 10{digit},PEEK(10{digit})|\
        POKE PEEK(105)+256*PEEK(106)+{byte},{small}*6|POKE PEEK(107)+256*PEEK(108)+{small},{digit}|\
        POKE 2049+{byte}*{digit},{small}*6|POKE 2200+{byte},{digit}|POKE 3{digit},{small}|\
        POKE 232,{small}*6:POKE 233,{digit}|POKE 230,0|LOMEM:8000+{byte}|HIMEM:8300+{byte}|\
        POKE 54,{hook}|POKE 10,96:X=USR({n})|POKE 1013,96:&|{statement}",
    ),
    (
        "meddling",
        "{statement}|{statement}|{statement}|{statement}|{tampering}",
    ),
    ("hook", "240|246"),
    (
        "input",
        "READ {target}|READ {target},{target}|RESTORE|DATA {datum},{datum},{datum}|\
        INPUT {target}|INPUT \"SAY\";{target},{target}|GET {target}|X=PEEK(-16384):POKE -16368,0",
    ),
    (
        "statement",
        "{arithmetic}|{strings}|{screen}|{hires}|{arithmetic}|{lores}|{flow}|{input}",
    ),
    (
        "typed",
        "{datum}\r|{small}\r|{small}\r|{datum},{datum}\r|\r|1:2\r|ab\x08c\r|\x08X\x18Y\x15\r|\
        \x1b{escape}{small}\r|\x1bIJ\x1b{escape}\r",
    ),
    ("escape", "A|B|C|D|E|F|@|K |M "),
];

const THEMES: &[&str] = &[
    "statement",
    "statement",
    "arithmetic",
    "strings",
    "screen",
    "hires",
    "flow",
    "meddling",
];
/// From this depth on, only the first choices of a rule are taken.
const DEEPEST: u32 = 6;
const ENDING_CHOICES: usize = 3;
const LINES: usize = 30;
const LONGEST_LINE: usize = 200;

pub struct Generator(u64);

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A program that mostly goes on at the next line after an error.
    pub fn listing(&mut self) -> String {
        let theme = self.pick(THEMES);
        let setup = self.pick(&["HGR", "HGR2", "HGR2:HIMEM:5500"]);
        let mut listing = format!(
            "0 {setup}:HCOLOR=3:HPLOT 9,9:SCALE=2:POKE 233,3:DEF FN F(X)=X*X-A:DEF FN G(Y)=FN F(Y)/3:\
             GOSUB 70:ONERR GOTO 90\n"
        );
        for number in 1..=LINES {
            let template = self
                .pick(&["{@}", "{@}:{@}", "{@}:{statement}"])
                .replace('@', theme);
            let mut line = self.expand(&template, 0);
            line.truncate(LONGEST_LINE);
            if self.below(12) == 0 {
                self.damage(&mut line);
            }
            listing += &format!(
                "{number} {}\n",
                line.trim_start_matches(|c: char| !c.is_alphabetic())
            );
        }
        let next_lines: Vec<_> = (2..=LINES + 1).map(|line| line.to_string()).collect();
        let ending = format!(
            "31 GOTO 1\n\
             70 POKE 768,2:POKE 770,6:POKE 772,9:POKE 774,{{small}}:POKE 775,1{{small}}\n\
             71 POKE 777,{{small}}*6:POKE 778,{{small}}*5:RETURN:DATA {{datum}},{{datum}},{{datum}}\n\
             80 {{statement}}:RETURN\n\
             90 {}ON PEEK(218) GOTO {}:GOTO 1\n",
            self.pick(&["", "CALL -3288:", "CALL -3288:"]),
            next_lines.join(",")
        );
        listing + &self.expand(&ending, 0)
    }

    pub fn keys(&mut self) -> String {
        self.expand(&"{typed}".repeat(40), 0)
    }

    /// Drops or replaces a character, to try the order in which errors are found.
    fn damage(&mut self, line: &mut String) {
        let at = self.below(line.len());
        line.replace_range(
            at..=at,
            self.pick(&["", "", ")", ",", "$", "%", "\"", ":", "="]),
        );
    }

    fn expand(&mut self, template: &str, depth: u32) -> String {
        let Some((before, rest)) = template.split_once('{') else {
            return template.to_owned();
        };
        let (name, after) = rest.split_once('}').unwrap();
        let (_, rule) = RULES.iter().find(|(known, _)| *known == name).unwrap();
        let mut choices: Vec<_> = rule.split('|').collect();
        if depth + self.below(3) as u32 >= DEEPEST
            && matches!(name, "n" | "s" | "index" | "statement")
        {
            choices.truncate(ENDING_CHOICES);
        }
        let choice = self.pick(&choices);
        [
            before,
            &self.expand(choice, depth + 1),
            &self.expand(after, depth),
        ]
        .concat()
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    /// A linear congruential generator, whose high bits are good enough here.
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(0x5851_F42D_4C95_7F2D)
            .wrapping_add(0x1405_7B7E_F767_814F);
        (self.0 >> 33) as usize % limit
    }
}

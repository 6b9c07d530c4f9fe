//! Any text as LaTeX that pdflatex compiles with no package, and sets in outline fonts.

use unicode_normalization::UnicodeNormalization;

use crate::error::printable;

/// `\cmcsletter{letter}{stand-in}` gives the letter if the document has been set up for it. In the default encoding,
/// OT1, some letters are declared that cannot be set.
const LETTER_MACRO: &str = r"\providecommand\cmcsletter[2]{\ifdefined\Umathchar#1\else
  \ifcsname u8:\detokenize{#1}\endcsname\ifnum\pdfstrcmp{\csname f@encoding\endcsname}{OT1}=0 #2\else#1\fi\else#2\fi\fi}%
";

/// Each sign is followed by its command.
const MATHEMATICS: &str = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi \
    ρrho ςvarsigma σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon \
    ΦPhi ΨPsi ΩOmega ×times ±pm ·cdot ≤le ≥ge →to";
const LETTERS: &str = "ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi …dots";

/// What must come before these lines of escaped text.
pub fn definitions_for(escaped: &str) -> &'static str {
    if escaped.contains(r"\cmcsletter") { LETTER_MACRO } else { "" }
}

pub fn escape(text: &str) -> String {
    let letters = Vec::from_iter(printable(text).nfc());
    let escape_one = |(index, &letter): (usize, &char)| match letter {
        '\\' => r"\textbackslash{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '<' | '>' | '|' => format!("${letter}$"),
        '&' | '%' | '#' | '_' | '{' | '}' => format!("\\{letter}"),
        // `\$` draws on a font that many systems have only as bitmaps.
        '$' => r"{\char36}".to_owned(),
        '"' => r"\texttt{\char34}".to_owned(),
        // The first three would continue a line break before them, and the last would join the sign before it.
        '[' | ']' | '*' | '`' => format!("{{{letter}}}"),
        '-' | '\'' | ',' if letters.get(index + 1) == Some(&letter) => format!("{letter}{{}}"),
        '–' => "{--}".to_owned(),
        '—' => "{---}".to_owned(),
        '\u{a0}' => "~".to_owned(),
        '\u{fffd}' => "?".to_owned(),
        '‘' | '’' | '“' | '”' | ' '..='~' => letter.to_string(),
        _ => beyond_ascii(letter),
    };
    letters.iter().enumerate().map(escape_one).collect()
}

fn beyond_ascii(letter: char) -> String {
    let command = |list: &'static str| list.split(' ').find_map(|entry| entry.strip_prefix(letter));
    if let Some(name) = command(MATHEMATICS) {
        return format!("$\\{name}$");
    }
    if let Some(name) = command(LETTERS) {
        return format!("{{\\{name}}}");
    }
    let parts = Vec::from_iter(letter.nfd());
    let base = parts.first().filter(|base| base.is_ascii_alphabetic());
    match (base, parts.last().filter(|_| parts.len() == 2).and_then(|&mark| accent(mark))) {
        // An accent above takes the place of the dot.
        (Some(base @ ('i' | 'j')), Some(accent)) if !"cdb".contains(accent) => format!("\\{accent}{{\\{base}}}"),
        (Some(base), Some(accent)) => format!("\\{accent}{{{base}}}"),
        (Some(base), None) => format!("\\cmcsletter{{{letter}}}{{{base}}}"),
        (None, _) => format!("\\cmcsletter{{{letter}}}{{[U+{:04X}]}}", u32::from(letter)),
    }
}

/// The command for a combining mark, if every font encoding has it.
fn accent(mark: char) -> Option<char> {
    const ACCENTS: &str = "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\" \u{30a}r \u{30b}H \
        \u{30c}v \u{323}d \u{326}c \u{327}c \u{331}b";
    ACCENTS.split(' ').find_map(|entry| entry.strip_prefix(mark)?.chars().next())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_and_ligatures_stay_text() {
        assert_eq!(escape(r"\input{a_b}%$"), r"\textbackslash{}input\{a\_b\}\%{\char36}");
        assert_eq!(escape("a--b ^^5c ?`"), r"a-{}-b \textasciicircum{}\textasciicircum{}5c ?{`}");
    }

    #[test]
    fn letters_beyond_ascii_need_no_package() {
        assert_eq!(escape("Martí e\u{301} Łß α"), r"Mart\'{\i} \'{e} {\L}{\ss} $\alpha$");
        assert_eq!(escape("ą漢"), r"\cmcsletter{ą}{a}\cmcsletter{漢}{[U+6F22]}");
        assert!(definitions_for(&escape("漢")).contains("providecommand") && definitions_for(&escape("é")).is_empty());
    }
}

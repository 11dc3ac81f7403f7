//! Numbers as people and spreadsheets write them.

use super::error::Result;
use super::option_values::{DecimalMark, Delimiter};
use super::options::OptionKey;
use crate::import::account::Account;
use crate::import::notices::{DECIMAL, EMPTY, NEGATIVE, Notices};
use crate::import::{Cause, Place, ReadOptions};
use crate::text::cut;

const SIGNS: &str = "$€£¥₹₽₩₺₪";
const CURRENCIES: &str =
    "USD EUR GBP CHF JPY CNY INR CAD AUD NZD SEK NOK DKK PLN CZK HUF BRL MXN RUB ZAR kr zł Kč Ft Rs";

/// The letters of a currency and a multiplier together.
const LONGEST_UNITS: usize = 12;

/// Whether a cell says that it has no value.
pub fn is_missing(cell: &str) -> bool {
    const MARKS: [&str; 14] =
        ["(blank)", "(null)", "", "NA", "N/A", "#N/A", "<NA>", "NaN", "null", "None", "-", "–", "—", "\\N"];
    cell.len() <= 7 && MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

/// Whether a cell is a number under either decimal mark.
pub fn is_number(cell: &str) -> bool {
    parse(cell, '.').or_else(|| parse(cell, ',')).is_some()
}

/// Whether a cell is a number, perhaps with a unit: `4.0K`, `$1.2M`, `12 MB`.
pub fn is_amount(cell: &str) -> bool {
    value_of(cell).is_some()
}

/// A cell's value under the decimal mark that it allows, with the point first. For evidence, not for weights.
pub fn value_of(cell: &str) -> Option<f64> {
    amount(cell, '.', 1e3).or_else(|| amount(cell, ',', 1e3))
}

/// Reads one column of weights. `1,234` and `1.234` can be read two ways, so the column's other values decide.
pub struct Numbers {
    /// The decimal mark, once the user or some value has settled it.
    mark: Option<char>,
    is_chosen: bool,
    /// The first value that was read with a decimal point before anything settled it.
    unsettled: Option<(Place, String)>,
    /// How the table's lines were split, if it is text.
    delimiter: Option<Delimiter>,
    /// What `K` stands for: 1,000, or 1,024 in a listing of files.
    kilo: f64,
    allows_negatives: bool,
    negatives_as_zero: bool,
    has_marks: bool,
}

impl Numbers {
    pub fn new<'a>(options: &ReadOptions, sample: impl IntoIterator<Item = &'a str>) -> Numbers {
        let chosen = options.decimal.map(|mark| if mark == DecimalMark::Comma { ',' } else { '.' });
        let mark = chosen.or_else(|| sample.into_iter().find_map(proven_mark));
        let negatives_as_zero = options.negatives_as_zero;
        Numbers {
            mark,
            is_chosen: chosen.is_some(),
            unsettled: None,
            delimiter: None,
            kilo: 1e3,
            allows_negatives: options.signed,
            negatives_as_zero,
            has_marks: false,
        }
    }

    /// For a column of a table, whose cells were perhaps split at `delimiter`.
    pub fn in_table(self, delimiter: Option<Delimiter>, sizes: bool) -> Numbers {
        Numbers { delimiter, kilo: if sizes { 1024.0 } else { 1e3 }, ..self }
    }

    /// For samples, whose negatives are judged when it is known what is asked of them.
    pub fn allow_negatives(&mut self) {
        self.allows_negatives = true;
    }

    /// A cell's value as it stands, with no checks.
    pub fn peek(&self, cell: &str) -> Option<f64> {
        amount(cell, self.mark.unwrap_or('.'), self.kilo).filter(|value| value.is_finite())
    }

    /// What a value counts as.
    pub fn counted(&self, value: f64) -> f64 {
        if self.negatives_as_zero { value.max(0.0) } else { value }
    }

    /// `None` for a missing value.
    pub fn read(&mut self, cell: &str, place: Place, notices: &mut Notices) -> Result<Option<f64>> {
        let shown = || cut(cell, 40);
        if cell.contains(['.', ',']) {
            self.has_marks = true;
            self.weigh_mark(cell, place)?;
        }
        let mark = self.mark.unwrap_or('.');
        match amount(cell, mark, self.kilo) {
            None if is_missing(cell) || is_withheld(cell) => {
                notices.row(EMPTY, || place.to_string());
                Ok(None)
            }
            Some(value) if value < 0.0 && self.negatives_as_zero => {
                notices.row(NEGATIVE, || format!("{place} ({})", shown()));
                Ok(Some(0.0))
            }
            Some(value) if value < 0.0 && !self.allows_negatives => Err(Cause::Negative(shown()).at(place)),
            Some(value) if value.is_finite() => Ok(Some(value + 0.0)),
            _ => Err(Cause::NotANumber(shown()).at(place)),
        }
    }

    fn weigh_mark(&mut self, cell: &str, place: Place) -> Result<()> {
        let clash =
            || Err(Cause::DecimalMark(cut(cell, 40), "has another decimal mark than the weights before it").at(place));
        match (self.mark, proven_mark(cell)) {
            (Some(mark), Some(proven)) if mark != proven && !self.is_chosen => return clash(),
            (None, Some(',')) if self.unsettled.is_some() => return clash(),
            (None, None) if is_number(cell) => _ = self.unsettled.get_or_insert_with(|| (place, cut(cell, 40))),
            (None, proven) => self.mark = proven,
            _ => {}
        }
        Ok(())
    }

    pub fn finish(self, account: &mut Account) -> Result<()> {
        match self.unsettled.filter(|_| self.mark.is_none()) {
            // Semicolons come from the countries that write a decimal comma, but not only from them.
            Some((place, cell)) if self.delimiter == Some(Delimiter::Semicolon) => {
                return Err(Cause::DecimalMark(cell, "could have a decimal mark or a thousands mark").at(place));
            }
            Some((place, cell)) if self.delimiter.is_some() || cell.contains(',') => {
                account.notices.row(DECIMAL, || format!("{place} ({cell})"))
            }
            _ => {}
        }
        if self.has_marks {
            let chosen = if self.mark == Some(',') { "comma" } else { "point" };
            account.offer(
                OptionKey::Decimal,
                "Decimal mark",
                chosen,
                &[("point", "point: 1,234.5"), ("comma", "comma: 1.234,5")],
            );
        }
        if self.negatives_as_zero {
            account.offer_switch(OptionKey::NegativesAsZero, "Negative weights", "refuse", "read as 0");
        }
        Ok(())
    }
}

/// The decimal mark under which alone a cell is a number.
fn proven_mark(cell: &str) -> Option<char> {
    let reads = |mark| amount(cell, mark, 1e3).is_some();
    match (reads('.'), reads(',')) {
        (true, false) => Some('.'),
        (false, true) => Some(','),
        _ => None,
    }
}

/// The marks that statistical tables put in place of a figure.
pub fn is_withheld(cell: &str) -> bool {
    matches!(cell, "*" | "**" | "***" | ".." | "..." | "…" | "." | ":" | "--" | "(D)" | "(S)" | "(X)" | "(Z)" | "(NA)")
}

/// A number with perhaps a currency's code and a multiplier.
fn amount(cell: &str, mark: char, kilo: f64) -> Option<f64> {
    const POWERS: [&str; 5] = [
        "K k KB kB KiB Tsd thousand",
        "M MM MB MiB mn Mn mln Mio million Million millions",
        "G B GB GiB bn Bn Md Mds mld Mrd billion Billion",
        "T TB TiB tn trillion",
        "P PB PiB",
    ];
    // Most cells that come here are names, which their letters give away sooner than any parsing.
    if cell.bytes().filter(u8::is_ascii_alphabetic).nth(LONGEST_UNITS).is_some()
        || !cell.bytes().any(|byte| byte.is_ascii_digit() || byte == b'-' || !byte.is_ascii())
    {
        return None;
    }
    parse(cell, mark).or_else(|| {
        let is_currency = |word: &str| CURRENCIES.split(' ').any(|known| known == word.trim_end_matches('.'));
        let cell =
            cell.split_once([' ', '\u{a0}']).filter(|halves| is_currency(halves.0)).map_or(cell, |halves| halves.1);
        let cell =
            cell.rsplit_once([' ', '\u{a0}']).filter(|halves| is_currency(halves.1)).map_or(cell, |halves| halves.0);
        let is_money = cell.contains(|letter| SIGNS.contains(letter));
        let cell = cell.trim_end_matches(|letter: char| SIGNS.contains(letter) || letter == ' ');
        let cell = cell.strip_suffix('.').filter(|short| short.ends_with(char::is_alphabetic)).unwrap_or(cell);
        let digits = cell.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
        let unit = &cell[digits.len()..];
        // A lone `B` after a space is bytes, and not billions.
        let power = match unit {
            "" => 0,
            "m" if is_money => 2,
            "b" if is_money => 3,
            "B" if kilo != 1e3 || (digits.ends_with(' ') && !digits.starts_with(|letter| SIGNS.contains(letter))) => 0,
            _ => POWERS.iter().position(|units| units.split(' ').any(|known| known == unit))? + 1,
        };
        Some(parse(digits, mark)? * if unit.ends_with("iB") { 1024f64 } else { kilo }.powi(power as i32))
    })
}

fn parse(cell: &str, mark: char) -> Option<f64> {
    if cell.bytes().all(|byte| byte.is_ascii_digit()) {
        return cell.parse().ok();
    }
    if mark == '.'
        && cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        && let Ok(value) = cell.parse()
    {
        return Some(value);
    }
    if cell.contains(is_full_width) {
        let narrow =
            |letter: char| if is_full_width(letter) { char::from((u32::from(letter) - 0xfee0) as u8) } else { letter };
        return parse(&cell.chars().map(narrow).collect::<String>(), mark);
    }
    let bare = |text| {
        str::trim_matches(text, |letter: char| letter.is_whitespace() || letter == '%' || SIGNS.contains(letter))
    };
    // Accounting formats write zero as a currency sign and a dash.
    if matches!(bare(cell), "-" | "–") && cell.contains(|letter| SIGNS.contains(letter)) {
        return Some(0.0);
    }
    let cell = bare(cell.strip_prefix("R$").or_else(|| cell.strip_prefix("US$")).unwrap_or(cell));
    let in_brackets = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let negative = in_brackets.or_else(|| cell.strip_prefix(['-', '−', '–'])).or_else(|| cell.strip_suffix('-'));
    let unsigned = bare(negative.unwrap_or(cell.strip_prefix(['+', '\'']).unwrap_or(cell)));
    let (digits, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(fraction)
        || !whole.starts_with(|letter: char| letter.is_ascii_digit()) && (!whole.is_empty() || fraction.is_empty())
    {
        return None;
    }
    let groups: Vec<&str> = whole.split([',', '.', ' ', '\'', '’', '\u{a0}', '\u{202f}', '\u{2009}']).collect();
    let is_grouped = match &groups[..] {
        // India groups by two above the thousands.
        [first, middle @ .., last] => {
            let by = |length| middle.iter().all(|group| group.len() == length);
            (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && last.len() == 3
                && (by(3) || (by(2) && whole.contains(',')))
        }
        _ => true,
    };
    if !is_grouped || !groups.iter().all(|group| is_digits(group)) {
        return None;
    }
    let value: f64 = format!("0{}.{fraction}e{exponent}", groups.concat()).parse().ok()?;
    Some(if negative.is_some() { -value } else { value })
}

/// East Asian keyboards type a wide twin of each ASCII digit and mark.
fn is_full_width(letter: char) -> bool {
    ('！'..='～').contains(&letter)
}

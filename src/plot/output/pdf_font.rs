//! The part of the font that a PDF uses, embedded so that its text can be searched and copied.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use indexmap::IndexSet;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;

use super::format::failed;
use crate::error::Result;
use crate::plot::drawing::font::{FACE, advance};

const IDENTITY: SystemInfo<'static> = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("writing to memory cannot fail")
}

/// Each letter has a code of its own, from 1, so that even one without a glyph is copied as itself.
#[derive(Default)]
pub struct Letters(IndexSet<char>);

impl Letters {
    pub fn encode(&mut self, text: &str) -> Vec<u8> {
        let code = |letter| u16::try_from(self.0.insert_full(letter).0 + 1).unwrap_or(0);
        text.chars().map(code).flat_map(u16::to_be_bytes).collect()
    }

    /// Returns the font's number. `next` is the first that is free.
    pub fn embed(&self, pdf: &mut Pdf, next: &mut Ref) -> Result<Ref> {
        let [font, descendant, descriptor, file, glyph_map, unicode_map] = [(); 6].map(|()| next.bump());
        let (mut kept, mut glyphs) = (GlyphRemapper::new(), vec![0, 0]);
        let mut unicode = UnicodeCmap::new(Name(b"Letters"), IDENTITY);
        for (code, &letter) in (1..=u16::MAX).zip(&self.0) {
            glyphs.extend(kept.remap(FACE.glyph_index(letter).map_or(0, |glyph| glyph.0)).to_be_bytes());
            unicode.pair(code, letter);
        }
        let subset = subsetter::subset(dejavu::sans::regular(), 0, &kept).map_err(failed)?;
        // Six capitals that tell this subset from those of the document's other pictures.
        let hash = twox_hash::XxHash64::oneshot(0, &subset).to_le_bytes();
        let name =
            format!("{}+DejaVuSans", String::from_iter(hash[..6].iter().map(|byte| char::from(b'A' + byte % 26))));
        let name = Name(name.as_bytes());

        let mut entry = pdf.type0_font(font);
        entry.base_font(name).encoding_predefined(Name(b"Identity-H")).descendant_font(descendant);
        entry.to_unicode(unicode_map);
        entry.finish();
        let mut entry = pdf.cid_font(descendant);
        entry.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
        entry.cid_to_gid_map_stream(glyph_map);
        entry.widths().consecutive(1, self.0.iter().map(|&letter| 1000.0 * advance(letter) as f32));
        entry.finish();

        let thousandths = |units: i16| 1000.0 * f32::from(units) / f32::from(FACE.units_per_em());
        let bounds = FACE.global_bounding_box();
        let [left, bottom, right, top] = [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(thousandths);
        pdf.font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(thousandths(FACE.ascender()))
            .descent(thousandths(FACE.descender()))
            .cap_height(thousandths(FACE.capital_height().unwrap_or(FACE.ascender())))
            .stem_v(90.0)
            .font_file2(file);
        pdf.stream(file, &deflated(&subset)).filter(Filter::FlateDecode).pair(Name(b"Length1"), subset.len() as i32);
        pdf.stream(glyph_map, &glyphs);
        pdf.cmap(unicode_map, &unicode.finish());
        Ok(font)
    }
}

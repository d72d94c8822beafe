//! Results on standard output, as text or as JSON. They are streamed: a basis may print as gigabytes.

use crate::failure::{Failure, Outcome};
use escalier_groebner::{Field, Polynomial, Ring};
use escalier_poly::IdealFile;
use rayon::prelude::*;
use serde_json::json;
use std::io::{self, Write};
use std::ops::Range;

/// About how many terms are formatted between two writes. Their text stays in the cache.
const BATCH_TERMS: usize = 1 << 13;

/// With fewer batches than this, waking other threads costs more than it saves.
const PARALLEL_BATCHES: usize = 16;

pub(crate) struct Output {
    json: bool,
}

impl Output {
    pub(crate) fn new(json: bool) -> Self {
        Self { json }
    }

    /// Prints an ideal file, or its parts as a JSON object.
    pub(crate) fn ideal<F: Field>(self, ring: &Ring<F>, generators: &[Polynomial<F>]) -> Outcome {
        let (head, quote, tail) = if self.json {
            let [variables, field, order] =
                [json!(ring.variables()), json!(ring.field().to_string()), json!(ring.order().to_string())];
            (
                format!("{{\"variables\":{variables},\"field\":{field},\"order\":{order},\"generators\":[\n"),
                "\"",
                "]}\n",
            )
        } else {
            (IdealFile::header(ring), "", "")
        };
        let mut out = io::stdout().lock();
        out.write_all(head.as_bytes())
            .and_then(|()| write_lines(&mut out, generators, quote))
            .and_then(|()| out.write_all(tail.as_bytes()))
            .and_then(|()| out.flush())
            .map_err(Failure::of_output)
    }
}

/// One polynomial a line, with commas between. Names and operators hold nothing that JSON would escape.
fn write_lines<F: Field>(out: &mut impl Write, polynomials: &[Polynomial<F>], quote: &str) -> io::Result<()> {
    let batches = batches(polynomials);
    let threads = if batches.len() < PARALLEL_BATCHES { 1 } else { rayon::current_num_threads() };
    let mut texts = vec![String::new(); if threads == 1 { 1 } else { 4 * threads }];
    let format = |(text, batch): (&mut String, &Range<usize>)| {
        text.clear();
        for i in batch.clone() {
            text.push_str(quote);
            polynomials[i].write_to(text);
            text.extend([quote, if i + 1 < polynomials.len() { ",\n" } else { "\n" }]);
        }
    };
    for round in batches.chunks(texts.len()) {
        if threads == 1 {
            texts.iter_mut().zip(round).for_each(format);
        } else {
            texts.par_iter_mut().zip(round).for_each(format);
        }
        texts[..round.len()].iter().try_for_each(|text| out.write_all(text.as_bytes()))?;
    }
    Ok(())
}

/// Consecutive ranges of polynomials, each with about [`BATCH_TERMS`] terms.
fn batches<F: Field>(polynomials: &[Polynomial<F>]) -> Vec<Range<usize>> {
    let (mut batches, mut start, mut terms) = (Vec::new(), 0, 0);
    for (polynomial, end) in polynomials.iter().zip(1..) {
        terms += polynomial.len() + 1;
        if terms >= BATCH_TERMS || end == polynomials.len() {
            batches.push(start..end);
            (start, terms) = (end, 0);
        }
    }
    batches
}

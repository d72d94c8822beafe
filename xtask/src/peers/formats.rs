//! `--format` against the systems that read it.
//!
//! The peer loads a printed basis, and is given the same generators in terms of its own ring's variables. The basis must
//! be monic there, and have the span and the leading terms of the peer's own. One run of the peer takes many cases.

use super::{Comparison, Outcome, Trial};
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use std::fs;

pub(super) const MACAULAY2: Comparison =
    Comparison { name: "formats::macaulay2", peer: ("macaulay2/bin", "M2"), run: |trial| compare(trial, true) };
pub(super) const SINGULAR: Comparison =
    Comparison { name: "formats::singular", peer: ("singular/bin", "Singular"), run: |trial| compare(trial, false) };

const CASES: usize = 8;

/// Each with its characteristic, and the name and the modulus of its generator.
const FIELDS: [(u64, &str, &str); 11] = [
    (0, "", ""),
    (0, "", ""),
    (2, "", ""),
    (32003, "", ""),
    (2147483647, "", ""),
    (2305843009213693951, "", ""),
    (0, "i", "@^2+1"),
    (0, "θ", "2*@^2-@-2"),
    (2, "g", "@^3+@+1"),
    (3, "root", "@^2+1"),
    (32003, "w_1", "@^2+1"),
];

const NAMES: &str = "x y z a c e x1 x2 x_1 x_2 x[1] p[1,2] p[2,1] u(3) v_{12} y₁ z' c_1_2 α π Γ χ pi alpha RR diff I R K F N M \
    L o1 if ring ideal res var dp QQ xy ab_1 t_max é _t";

const ORDERS: [&str; 9] = [
    "grevlex",
    "lex",
    "grlex",
    "weights:3,1,2",
    "weights:0,1,0",
    "block:1,2",
    "block:2,1",
    "eliminate:2",
    "matrix:0 1 1;1 -1 0;0 0 -1",
];

const GRADINGS: [&[[i64; 3]]; 5] = [&[[1; 3]], &[[1; 3]], &[[3, 1, 2]], &[[1, 0, -2]], &[[1, 1, 1], [0, -1, 2]]];

/// A ring in three variables, a free module and generators. In those, `@` is the field's generator and `#1` a variable.
struct Case {
    field: (u64, &'static str, &'static str),
    names: Vec<&'static str>,
    order: &'static str,
    positions: &'static str,
    grading: &'static [[i64; 3]],
    /// A row for each row of the grading.
    shifts: Vec<Vec<i64>>,
    generators: Vec<String>,
}

fn join(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

impl Case {
    fn draw(rng: &mut Rng) -> Self {
        let (field, grading) = (FIELDS[rng.usize(..FIELDS.len())], GRADINGS[rng.usize(..GRADINGS.len())]);
        let mut names: Vec<_> = NAMES.split(' ').collect();
        rng.shuffle(&mut names);
        names.truncate(3);
        let (rank, reach) = ([1, 1, 2, 3][rng.usize(..4)], rng.i64(0..=1) * 3);
        let shifts = grading.iter().map(|_| (0..rank).map(|_| rng.i64(-reach..=reach)).collect()).collect();
        let count = rng.usize(0..=3);
        let mut term = |_| {
            let scalar = if field.1.is_empty() || rng.bool() { "1" } else { "(@+1)" };
            let powers = join((0..rng.usize(0..=2)).map(|_| format!("*#{}", rng.usize(1..=3))), "");
            format!("({})*{scalar}{powers}", rng.i64(-3..=5))
        };
        let generators = (0..count).map(|_| join((0..rank).map(|_| join((0..2).map(&mut term), "+")), ",")).collect();
        let (order, positions) = (ORDERS[rng.usize(..ORDERS.len())], ["top", "pot"][rng.usize(..2)]);
        Self { field, names, order, positions, grading, shifts, generators }
    }

    fn spell(&self, [open, close]: [&str; 2], generator: &str, variable: impl Fn(usize) -> String) -> String {
        let text = join(self.generators.iter().map(|entries| format!("{open}{entries}{close}")), ",");
        (1..=3).fold(text.replace('@', generator), |text, i| text.replace(&format!("#{i}"), &variable(i)))
    }

    fn file(&self) -> String {
        let Self { field: (p, name, modulus), order, positions, .. } = *self;
        let field =
            if name.is_empty() { p.to_string() } else { format!("{p}[{name}]/({})", modulus.replace('@', name)) };
        let grading = join(self.grading.iter().map(|row| join(row, " ")), ";");
        let shifts = join(self.shifts.iter().map(|row| join(row, " ")), ";");
        let (names, generators) = (self.names.join(","), self.spell(["[", "]"], name, |i| self.names[i - 1].into()));
        format!(
            "{names}\n{field}\norder: {order}\npositions: {positions}\ngrading: {grading}\nshifts: {shifts}\n{generators}\n"
        )
    }

    /// A statement that prints `true` if the ideal or module of this name is right.
    fn macaulay2(&self, name: &str) -> String {
        let (p, _, modulus) = self.field;
        let (generator, rank) = ("(promote((coefficientRing myRing)_0, myRing))", self.shifts[0].len());
        let given = match self.spell(["{", "}"], generator, |i| format!("(myRing_{})", i - 1)) {
            rows if rows.is_empty() => "map(target printed, myRing^0, 0)".into(),
            rows => format!("map(target printed, , transpose matrix(myRing, {{{rows}}}))"),
        };
        let degrees = join((0..3).flat_map(|i| self.grading.iter().map(move |row| row[i])), ",");
        let shifts = join((0..rank).flat_map(|i| self.shifts.iter().map(move |row| row[i])), ",");
        format!(
            "printed = gens {name}; myRing = ring printed; given = {given};
            print(char myRing == {p} and 0{} == 0 and flatten degrees myRing == {{{degrees}}}
            and flatten degrees target printed == {{{shifts}}} and image given == image printed
            and image leadTerm gens gb given == image leadTerm printed
            and all(flatten entries leadTerm printed, t -> t == 0 or leadCoefficient t == 1));\n",
            if modulus.is_empty() { String::new() } else { format!("+{}", modulus.replace('@', generator)) }
        )
    }

    /// The same for Singular, which prints `1`.
    fn singular(&self, name: &str) -> String {
        let (p, _, modulus) = self.field;
        let (given, rank) = (self.spell(["[", "]"], "par(1)", |i| format!("var({i})")), self.shifts[0].len());
        let matrix = |entries: Vec<i64>, columns| {
            format!("intmat(intvec({}), {}, {columns})", join(entries, ","), self.grading.len())
        };
        let shifts = join(&self.shifts[0], ",");
        let mut facts = vec![format!("nrows(printed) == {rank}")];
        facts.push(if p == 0 { "char(basering) == 0".into() } else { format!("var(1)*{p} == 0") });
        facts.extend((!modulus.is_empty()).then(|| format!("{} == 0", modulus.replace('@', "par(1)"))));
        if self.grading != [[1; 3]] {
            facts.push(format!("getVariableWeights() == {}", matrix(self.grading.concat(), 3)));
            facts.push(format!("getModuleGrading({name}) == {}", matrix(self.shifts.concat(), rank)));
        } else if self.shifts[0].iter().any(|&shift| shift != 0) {
            // The attribute is due if Singular's degree is the total one, and the module passes its test with the shifts.
            let is_total = u8::from(["grevlex", "lex", "grlex", "block"].iter().any(|o| self.order.starts_with(o)));
            let is_marked = format!("string(attrib({name}, \"isHomog\")) == \"{shifts}\"");
            facts.push(format!("({is_marked}) == ({is_total} && homog(marked))"));
        }
        format!(
            "module printed = {name}; module given = std(module({}));
            module marked = printed; attrib(marked, \"isHomog\", intvec({shifts}));
            int good = size(reduce(printed, given)) + size(reduce(lead(given), std(lead(printed)))) == 0;
            for (int column = 1; column <= size(printed); column++) {{ good = good && leadcoef(printed[column]) == 1; }}
            good && ({}); kill good, column, basering;\n",
            if given.is_empty() { "[0]" } else { &given },
            facts.join(") && (")
        )
    }
}

fn compare(trial: &mut Trial, is_macaulay2: bool) -> Result<Outcome> {
    let mut script = String::new();
    for _ in 0..CASES {
        let case = Case::draw(&mut trial.rng);
        fs::write(trial.escalier.folder().join("a"), case.file())?;
        trial.problem += &case.file();
        let format = if is_macaulay2 { "macaulay2" } else { "singular" };
        let printed = trial.escalier.output(&["gb", "a", "--format", format]).context("no answer")?;
        let mut statements = printed.lines().filter_map(|line| line.split_once(" =")?.0.split(' ').next_back());
        let name = statements.find(|name| name.starts_with(['I', 'N'])).context("no ideal and no module")?;
        script += &printed;
        script += &if is_macaulay2 { case.macaulay2(name) } else { case.singular(name) };
    }
    let (arguments, truth, end) = if is_macaulay2 { ("--script", "true", "") } else { ("-q", "1", "quit;\n") };
    fs::write(trial.peer.folder().join("input"), script.clone() + end)?;
    trial.problem += &script;
    let answers = trial.peer.output(&[arguments, "input"]).context("the peer did not get through the output")?;
    let verdicts = answers.lines().filter(|line| !line.starts_with("//"));
    ensure!(verdicts.eq([truth; CASES]), "the peer's verdicts are\n{answers}");
    trial.features.push(format!("batches of {CASES}:"));
    Ok(Outcome::Agreed)
}

//! The list of commands in `escalier --help`, by topic. Clap can only list them under one heading.

use clap::Command;

/// Each topic with its commands, the most used first. The table of `docs/commands.md` has the same groups.
const TOPICS: &[(&str, &str)] = &[
    ("Gröbner bases", "gb reduce member mingens basis"),
    ("Solving equations", "solve rur points"),
    ("Components", "dimension radical primes decompose symbolic-power"),
    ("Singularities", "singular-locus milnor standard-basis normalize genus integral-closure"),
    ("Operations on ideals", "eliminate intersect quotient saturate sum product power join secant"),
    ("Building input", "jacobian minors transpose substitute divide random"),
    ("Factors and resultants", "factor gcd resultant"),
    (
        "Hilbert series and Hilbert schemes",
        "hilbert growth regular-sequence lex-ideal borel-ideals hilbert-scheme tangent-space",
    ),
    ("Modules and resolutions", "betti resolve syzygies prune annihilator fitting hom ext tor cohomology"),
    ("Lattices and toric ideals", "toric ehrhart gaps"),
    ("Maps of rings", "relations preimage subalgebra sagbi"),
    ("Closures, cones and blow-ups", "closure at-infinity tangent-cone multiplicity rees associated-graded"),
    ("Initial ideals and degenerations", "initial weight flat-family gin fan draw"),
    ("The shell", "completions"),
];

/// The example comes before the commands, so that it is on the first screen.
const TEMPLATE: &str = "{about-with-newline}\n{usage-heading} {usage}\n\n{before-help}{options}{after-help}";

/// Makes the help of `grammar` show the `introduction`, and then the commands by topic.
pub(crate) fn group(grammar: Command, introduction: &str) -> Command {
    let (header, literal) = (grammar.get_styles().get_header(), grammar.get_styles().get_literal());
    let width = grammar.get_subcommands().map(|command| command.get_name().len()).max().unwrap_or(0);
    let mut text = format!("{introduction}\n");
    for (topic, names) in TOPICS {
        text += &format!("\n{header}{topic}:{header:#}\n");
        for command in names.split(' ').filter_map(|name| grammar.find_subcommand(name)) {
            let (name, about) = (command.get_name(), command.get_about().cloned().unwrap_or_default());
            text += &format!("  {literal}{name:width$}{literal:#}  {about}\n");
        }
    }
    let template = TEMPLATE.replace("{options}", &format!("{header}Options:{header:#}\n{{options}}"));
    grammar.before_help(text.trim_end().to_owned()).help_template(template)
}

use crate::IntegerMatrix;
use crate::matrix::{sized::sized, words::lines};

#[test]
fn entries_are_found_among_titles_and_names() {
    for text in [
        "Report,,\n,,\nx,y,z\n1,1,1\n0,-2,13",
        "Report\n1,1,1\n0,-2,13",
        "3x3 tables\n1\t1\t1\n0\t-2\t13",
        "A curve, its matrix\nx;y;z\n1;1;1\n0;-2;13",
        "\"A curve, its matrix\",,\n1,1,1\n0,-2,13",
        "Report\nYear,2024\nx,y,z\n1,1,1\n0,-2,13",
        "Report\n2 3\n1 1 1\n0 -2 13",
        "Report,,\n2,3,\n1,1,1\n0,-2,13",
        "Values,,\nx,y,z\n1,1,1\n0,-2,13",
        "x,y,z\n-,(kg),%\n1,1,1\n0,-2,13",
        "x,y,z\n,,kg\n1,1,1\n0,-2,13",
        "```csv\nx,y,z\n1,1,1\n0,-2,13\n```",
        "\"p(1,1)\",\"p(1,2)\",\"say \"\"a\"\", b\"\n1,1,1\n0,-2,13",
        "r1,1,1,1\nr2,0,-2,13",
        "l1,1,1,1\nl2,0,-2,13",
        "H,1,1,1\nO,0,-2,13",
        "element,x,y,z\nNa,1,1,1\n\"Cl; free\",0,-2,13",
        "x,y,z,Remarks\n1,1,1,checked\n0,-2,13,",
        "x,y,z,Notes\n1,1,1,\n0,-2,13,",
        "1,,1,1\n0,,-2,13",
        ",,,\n,1,1,1\n,0,-2,13",
        ",Report\n,,x,y,,z\n,a,1,1,,1\n,b,0,-2,,13",
        // These are as pandas writes them.
        ",x,y,z\n0,1,1,1\n1,0,-2,13",
        ",x,y,z\n7,1,1,1\n3,0,-2,13",
        ",0,1,2\n0,1,1,1\n1,0,-2,13",
        "\t0\t1\t2\n0\t1\t1\t1\n1\t0\t-2\t13",
        ",0,1,2\na,1,1,1\nb,0,-2,13",
        ",name,x,y,z\n0,a,1,1,1\n1,b,0,-2,13",
        ",u,u,v\n,x,y,z\n0,1,1,1\n1,0,-2,13",
        // These are as R writes them.
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,1,1\n\"2\",0,-2,13",
        "\"V1\";\"V2\";\"V3\"\n\"1\";1;1;1\n\"2\";0;-2;13",
        "x\ty\tz\na\t1\t1\t1\nb\t0\t-2\t13",
    ] {
        assert_eq!(text.parse(), IntegerMatrix::new(3, [[1, 1, 1], [0, -2, 13]]), "{text}");
    }
    for text in ["b\n4\n7", ",b\n0,4\n1,7", ",0\n0,4\n1,7", "\"x\"\n\"1\",4\n\"2\",7", "fat,4\nsalt,7"] {
        assert_eq!(text.parse(), IntegerMatrix::new(1, [[4], [7]]), "{text}");
    }
    assert_eq!("a,1,2\nb,3,4".parse(), IntegerMatrix::new(2, [[1, 2], [3, 4]]));
}

#[test]
fn a_plain_table_is_all_entries() {
    assert_eq!("id,x\n1,5\n2,6".parse(), IntegerMatrix::new(2, [[1, 5], [2, 6]]));
    assert_eq!("0,1,2\n4,5,6".parse(), IntegerMatrix::new(3, [[0, 1, 2], [4, 5, 6]]));
}

#[test]
fn what_could_be_data_is_never_passed_over() {
    for (text, place, words) in [
        (",x,y\na,1,2\nb,3,4\nTotal,4,6", (4, 1), "totals"),
        ("x,y\n1,2\nGrand total:,2", (3, 1), "totals"),
        (",x,y\na,1,2\nb,3,4\n,4,6", (4, 1), "no name"),
        (",x,y,Sum\na,1,2,3\nb,3,4,7", (1, 6), "totals"),
        ("Report\nid,x,y\n1,5,6\n2,7,8", (2, 1), "number the rows"),
        (",Unnamed: 0,x\n0,0,5\n1,1,6", (1, 2), "number the rows"),
        (",x,y\n1,5,6\n1,7,8", (3, 1), "repeats"),
        ("x,y\n1,5,6\n2,7,8", (1, 1), "every column"),
        (",x,,z\n0,5,6,7\n1,7,8,9", (1, 2), "every column"),
        ("x,y,z\n,kg,kg\n1,5,6\n2,7,8", (2, 1), "only one of the headers"),
        ("x,y,z\n1,,2\n3,,4", (1, 3), "no entries"),
        ("x,y,z\n1,2,\n3,4,", (1, 5), "no entries"),
        ("x,y,z\n1,a,2\n3,b,4", (2, 3), "column is text"),
        ("x,y,z\n1,2,a\n3,4,b", (2, 5), "column is text"),
        ("item,2020,2021\nnuts,1,2\nbolts,3,4", (1, 1), "name the columns"),
        (",x,y\na,,\nb,1,2\nc,3,4", (2, 1), "entries are missing"),
        ("r1,,\nr2,1,2\nr3,3,4", (1, 1), "entries are missing"),
        ("Item #1,1,2\nnuts,4,3\nbolts,5,6", (1, 6), "comment"),
        ("Report\nx,y,z", (2, 1), "no row of entries"),
        ("Report\n,6,1\n7,2,7\n3,0,8", (2, 1), "empty cell"),
        ("Report\n6,1,\n7,2,7\n3,0,8", (2, 4), "empty cell"),
        ("q,2,3", (1, 1), "only row"),
        ("l\n4\n7", (1, 1), "not written in digits"),
        ("b\nl2\n4\n7", (2, 1), "not written in digits"),
        ("x,y\nO,l\n1,2", (2, 1), "not written in digits"),
        ("x,y\n-,-\n1,2", (2, 1), "not written in digits"),
        ("x,y,z\nl,1,2\nO,3,4", (2, 1), "not written in digits"),
        ("x,y,z\n1,1,2\nO,3,4", (3, 1), "`O`"),
        ("1,,3", (1, 3), "empty cell"),
        (",1,2\n3,4,5", (1, 1), "empty cell"),
        ("x,y\nNaN,NaN\n1,2", (2, 1), "`NaN`"),
        ("x,y\n1.5,2.5\n1,2", (2, 1), "`1.5`"),
        ("x,y\nabout 1,2\n3,4", (2, 1), "`about 1`"),
        ("NA,1,2\nNA,3,4", (1, 1), "`NA`"),
        ("a\t1,5\nb\t2,5", (1, 3), "`1,5`"),
        ("Report\n2,2\n1,2\n3,4", (2, 1), "could give a size"),
        ("Report\n1\t2\n3\t4", (2, 1), "could give a size"),
        ("Report\n2 3\n1 2 3", (3, 5), "2 by 3"),
        ("Report\n1,2,3\n4,5", (3, 4), "empty cell"),
    ] {
        let error = text.parse::<IntegerMatrix>().expect_err(text);
        assert!(error.place() == Some(place) && error.message().contains(words), "{text}: {error}");
    }
}

/// A sheet is made around a random matrix. It reads as that matrix, and is refused once an entry is spoilt.
#[test]
fn random_sheets_give_their_matrix() {
    for seed in 0..3000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (height, width) = (random.usize(2..6), random.usize(3..7));
        let matrix: Vec<Vec<i32>> = (0..height).map(|_| (0..width).map(|_| random.i32(-3..10)).collect()).collect();
        let mut rows: Vec<Vec<String>> = matrix.iter().map(|row| row.iter().map(i32::to_string).collect()).collect();
        let is_spoilt = random.u8(..4) == 0;
        if is_spoilt {
            rows[random.usize(..height)][random.usize(..width - 1)] =
                ["", "NaN", "1.5", "#REF!"][random.usize(..4)].into();
        }
        let headers = random.usize(..3);
        for stem in &["x", "unit "][..headers] {
            rows.insert(0, (0..width).map(|j| format!("{stem}{j}")).collect());
        }
        if let Some(stem) = [None, Some("row "), Some("").filter(|_| headers > 0)][random.usize(..3)] {
            let name = |i: usize| i.checked_sub(headers).map_or(String::new(), |i| format!("{stem}{i}"));
            rows.iter_mut().enumerate().for_each(|(i, row)| row.insert(0, name(i)));
        }
        if random.bool() {
            let place = random.usize(..=width);
            rows.iter_mut().for_each(|row| row.insert(place, String::new()));
        }
        if random.bool() {
            rows.insert(0, vec!["A title".into(), String::new()]);
        }
        let (separator, quote) = ([",", ";", "\t"][random.usize(..3)], ["", "\""][random.usize(..2)]);
        let cell = |cell: &String| if cell.is_empty() { String::new() } else { format!("{quote}{cell}{quote}") };
        let line = |row: &Vec<String>| row.iter().map(cell).collect::<Vec<_>>().join(separator) + "\r\n";
        let text: String = rows.iter().map(line).collect();
        // Tabs are white space, so a text with them that is in 4ti2's form by chance has that meaning.
        if separator == "\t" && sized(&lines(&text), "", IntegerMatrix::parse_entry).is_ok() {
            continue;
        }
        match text.parse::<IntegerMatrix>() {
            Ok(read) => assert!(!is_spoilt && Ok(read) == IntegerMatrix::new(width, matrix), "{seed}:\n{text}"),
            Err(error) => assert!(is_spoilt || error.message().contains("a size"), "{seed}: {error}\n{text}"),
        }
    }
}

#[test]
fn scraps_are_read_or_refused_with_a_place() {
    let scraps = [",", ",", ";", "\t", "\n", "\n", "\"", " ", "0", "1", "2", "x", "é", "-", "#", "Notes", "```"];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..100_000 {
        let text: String = (0..random.usize(..16)).map(|_| scraps[random.usize(..scraps.len())]).collect();
        match text.parse::<IntegerMatrix>() {
            Ok(matrix) => assert_eq!(matrix.to_string().parse(), Ok(matrix), "{text}"),
            Err(error) => assert!(error.place().is_some(), "{text}: {error}"),
        }
    }
}

/// Work that grew as the rows times the columns would not end.
#[test]
fn a_long_and_wide_sheet_with_few_cells_is_cheap() {
    let n = 100_000;
    let text = "Title\n".repeat(n) + &"a,".repeat(n) + "1\n" + &"b,1\n".repeat(n);
    assert!(text.parse::<IntegerMatrix>().is_err());
    let text = format!("5{}6\n3{0}4", ",".repeat(n));
    assert_eq!(text.parse(), IntegerMatrix::new(2, [[5, 6], [3, 4]]));
}

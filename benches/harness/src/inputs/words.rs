//! The vocabulary of the generated inputs.

use fastrand::Rng;

const ENGLISH: &str = "\
    id item total price amount buffer node parent customer account status width height cursor \
    message request response entry record batch invoice product region score weight title author \
    created updated pending active address city country email phone discount tax stock vendor \
    category rating visit device channel payload token retry timeout shipment balance currency";

/// Cyrillic, Greek, Chinese, Japanese, Korean, Arabic, Devanagari and accented Latin.
const WORLD: &str = "\
    счёт 数量 τιμή größe 이름 значение 名前 строка 合计 πλάτος número ユーザー размер 결과 \
    السعر 订单 узел मूल्य données 住所 ύψος список 주소 状态 długość عدد ошибка ファイル \
    नाम 用户 αποτέλεσμα přehled клиент 가격 結果 المجموع 索引 élève";

/// Words, the common ones first.
pub struct Words(Vec<&'static str>);

impl Words {
    /// The words of a list with blanks between them.
    pub fn new(list: &'static str) -> Self {
        Self(list.split_whitespace().collect())
    }

    /// ASCII words.
    pub fn english() -> Self {
        Self::new(ENGLISH)
    }

    /// Words of many scripts.
    pub fn world() -> Self {
        Self::new(WORLD)
    }

    /// One word. As in real text, a few are common and most are rare.
    pub fn word(&self, rng: &mut Rng) -> &'static str {
        let bound = rng.usize(1..=self.0.len());
        self.0[rng.usize(..bound)]
    }

    /// A name of one to three words.
    pub fn name(&self, rng: &mut Rng) -> String {
        let count = pick(rng, &[1, 1, 1, 2, 2, 3]);
        self.join(rng, count, "_")
    }

    /// Prose of one to `most` words.
    pub fn phrase(&self, rng: &mut Rng, most: usize) -> String {
        let count = rng.usize(1..=most);
        self.join(rng, count, " ")
    }

    fn join(&self, rng: &mut Rng, count: usize, between: &str) -> String {
        (0..count).map(|_| self.word(rng)).collect::<Vec<_>>().join(between)
    }
}

/// One of `choices`, each as likely as the others.
pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// An integer, most often a short one.
pub fn integer(rng: &mut Rng) -> u32 {
    let bound = pick(rng, &[2, 10, 10, 100, 1_000, 100_000]);
    rng.u32(..bound)
}

/// One to `most` items, with `between` between them.
pub fn several(
    rng: &mut Rng,
    most: usize,
    between: &str,
    mut item: impl FnMut(&mut Rng) -> String,
) -> String {
    let count = rng.usize(1..=most);
    (0..count).map(|_| item(rng)).collect::<Vec<_>>().join(between)
}

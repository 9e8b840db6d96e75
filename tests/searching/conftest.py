import shutil
from datetime import datetime

import pytest

import lexacq
from lexacq import Document
from tests.databases import postgresql  # noqa: F401

#: Model-written.
NEWS = [
    Document(text, title, name, source=source, date=datetime(2015, 7, day), lang=lang)
    for name, lang, source, day, title, text in [
        ("water", "ar", "Riyadh", 1, "خطة جديدة", "ناقش الوزراء خطة لتحسين إدارة موارد المياه في المناطق الجافة."),
        ("apart", "ar", "Okaz", 2, "", "قالت الإدارة إن الموارد قليلة وإن المياه وصلت إلى القرية أمس."),
        ("greek", "ar", "Okaz", 3, "أزمة الديون", "قال رئيس الوزراء اليوناني تسيبراس إن المفاوضات مستمرة."),
        ("books", "ar", "Riyadh", 4, "", "اشترى الطالب كتابين من المكتبة. وعاد بكتبه إلى البيت حيث يعيش الكاتب."),
        ("football", "ar", "Okaz", 5, "", "فاز الفريق بالمباراة بعد أن سجل اللاعب 3 أهداف."),
        ("english", "en", "Herald", 6, "Dry years", "The management of water resources worries farmers, Tsipras said."),
        ("french", "fr", "Matin", 7, "", "La gestion des ressources en eau est difficile dans le sud du pays."),
        ("german", "de", "Bote", 8, "", "Die Regierung will die Wasserressourcen des Landes besser schützen."),
        ("italian", "it", "Corriere", 9, "", "Il formaggio parmigiano viene prodotto ogni giorno vicino Parma."),
    ]
]


@pytest.fixture(scope="session")
def news_file(seeded_file, tmp_path_factory):
    """A lexicon that has read `NEWS`. Do not change it."""
    path = shutil.copy(seeded_file, tmp_path_factory.mktemp("news") / "lexicon.db")
    lexacq.ingest(NEWS, db=path)
    return path


@pytest.fixture
def news(news_file, tmp_path):
    """The test's own copy, with its index."""
    shutil.copytree(f"{news_file}.index", tmp_path / "news.db.index")
    return shutil.copy(news_file, tmp_path / "news.db")


@pytest.fixture
def documents():
    return NEWS

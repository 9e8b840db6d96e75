import json
from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexacq.errors import UsageError
from lexacq.sources.dates import date_in_url, parse_date
from lexacq.sources.options import ReadOptions

TEXT = "وصل الرئيس إلى القاهرة صباح اليوم."


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("الأربعاء، 18 نوفمبر 2026 01:00 م", "2026-11-18 13:00:00"),
        ("٥ كانون الأول ٢٠٢٥ ١٢:٣٠ ص", "2025-12-05 00:30:00"),
        ("3 آب 2020", "2020-08-03 00:00:00"),
        ("Wed, 23 Sep 2026 02:11:33 +0300", "2026-09-22 23:11:33"),
        ("Wed, 23 Sep 2026 02:11:33 GMT", "2026-09-23 02:11:33"),
        ("Wed, 23 Sep 2026 02:00:00 EST", "2026-09-23 07:00:00"),
        ("March 5, 2024 3:15 PM", "2024-03-05 15:15:00"),
        ("2026-11-18T10:09:07-02:00", "2026-11-18 12:09:07"),
        ("21/07/2015", "2015-07-21 00:00:00"),
        ("7/21/2015", "2015-07-21 00:00:00"),
        ("20150721", "2015-07-21 00:00:00"),
        (42206, "2015-07-21 00:00:00"),
        (1437436800000, "2015-07-21 00:00:00"),
        ("01/02/2024", "None"),
        ("الثلاثاء 05/03/2024", "2024-03-05 00:00:00"),
        ("الجمعة 05/03/2024", "2024-05-03 00:00:00"),
        ("05.03.2024", "2024-03-05 00:00:00"),
        ("21/07/15", "2015-07-21 00:00:00"),
        ("05-Mar-24", "2024-03-05 00:00:00"),
        ("20240305100000", "2024-03-05 10:00:00"),
        ("20240305T100000+0100", "2024-03-05 09:00:00"),
        ("2024-03-05T00:00:00+03:00", "2024-03-05 00:00:00"),
        ({"$date": "2024-03-05T10:00:00Z"}, "2024-03-05 10:00:00"),
        ("Tue Mar 05 10:00:00 +0300 2024", "2024-03-05 07:00:00"),
        ("Tue Mar 5 10:00:00 AST 2024", "2024-03-05 10:00:00"),
        ("10:00 oct 5, 2024", "2024-10-05 10:00:00"),
        ("mar. 5 nov. 2024 14h30", "2024-11-05 14:30:00"),
        ("mar., 05 nov. 2024 10:00:00 +0100", "2024-11-05 09:00:00"),
        ("mar. 19/11/2024 - 10:00", "2024-11-19 10:00:00"),
        ("mar 05/11/2024", "None"),
        ("mardi 1er octobre 2024", "2024-10-01 00:00:00"),
        ("mar., 5 de marzo de 2024", "2024-03-05 00:00:00"),
        ("Mar. 5, 2024", "2024-03-05 00:00:00"),
        ("5. März 2024", "2024-03-05 00:00:00"),
        ("الأربعاء، 28 آب/اغسطس 2013، آخر تحديث 14:00 (GMT+0400)", "2013-08-28 10:00:00"),
        ("5 مارس (آذار) 2024م", "2024-03-05 00:00:00"),
        ("5\xa0تشرين الا\u0654ول 2024", "2024-10-05 00:00:00"),
        ("مارس 5, 2024", "2024-03-05 00:00:00"),
        ("15 كانون1/ديسمبر 2023", "2023-12-15 00:00:00"),
        ("نشر في 5 مارس 2024، آخر تحديث 2024/03/09", "2024-03-05 00:00:00"),
        ("1436/10/05", "2015-07-21 00:00:00"),
        ("1445-08-24", "2024-03-05 00:00:00"),
        ("٠٥/١٠/١٤٣٦هـ", "2015-07-21 00:00:00"),
        ("الثلاثاء 24 شعبان 1445 هـ", "2024-03-05 00:00:00"),
        ("1 ذو الحجة 1445", "2024-06-07 00:00:00"),
        ("30 شعبان 1445", "2024-03-11 00:00:00"),
        ("23 شعبان 1445هـ - 5 مارس 2024م", "2024-03-05 00:00:00"),
        ("1445/08/24 الموافق 05/03/2024", "2024-03-05 00:00:00"),
        ("1402/12/15", "None"),
        ("1400/01/01 هـ", "1979-11-20 00:00:00"),
        ("Thu, 01 Jan 1970 00:00:00 +0000", "None"),
        ("مارس 2024", "None"),
        ("31 فبراير 2020", "None"),
        ("أمس", "None"),
        ([], "None"),
    ],
)
def test_dates(value, expected):
    assert str(parse_date(value)) == expected


@given(st.dates(date(1971, 1, 1), date(2039, 12, 31)))
def test_a_date_is_read_in_the_order_given_and_never_guessed_wrongly(day):
    for order, layout in [("dmy", "%d/%m/%Y"), ("mdy", "%m/%d/%Y"), ("dmy", "%d-%m-%y"), ("ymd", "%y/%m/%d")]:
        assert parse_date(day.strftime(layout), order).date() == day
    for layout in ("%d/%m/%Y", "%m/%d/%Y"):
        assert parse_date(day.strftime(layout)) in (None, datetime(day.year, day.month, day.day))


@given(
    st.lists(st.sampled_from(["5", "31", "99", "2024", "1445", "0", "/", "-", ":", " ", "مارس", "رجب", "م", "+", "h"]))
)
def test_any_jumble_gives_a_date_or_none(parts):
    moment = parse_date("".join(parts))
    assert moment is None or (moment.tzinfo is None and moment.year >= 1800)


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("story/2024/3/5/خبر/77", datetime(2024, 3, 5)),
        ("20240305-خبر", datetime(2024, 3, 5)),
        ("news/2024-03-05-1.48", datetime(2024, 3, 5)),
        ("2024/03/15", None),
        ("news/20240305", None),
        ("2024/13/45/x", None),
    ],
)
def test_dates_in_addresses(path, expected):
    assert date_in_url(f"https://news.example/{path}") == expected


def days(read, *rows, **options):
    table = "text,date,source,url\n" + "".join(f"{TEXT},{row}\n" for row in rows)
    return [item.date.strftime("%b %d") if item.date else item.unread_date for item in read("a.csv", table, **options)]


def test_the_rest_of_the_file_settles_day_and_month(read):
    assert days(read, "05/03/2024", "2024-01-02", "21/03/2024") == ["Mar 05", "Jan 02", "Mar 21"]
    assert days(read, "03/21/2024", "05/03/2024") == ["Mar 21", "May 03"]
    assert days(read, "05/03/2024", "06/03/2024,,http://a.example/2024/3/6/x") == ["Mar 05", "Mar 06"]
    by_outlet = days(read, "05/03/2024,a", "05/03/2024,b", "05/03/2024,c", "21/03/2024,a", "03/21/2024,b")
    assert by_outlet[:3] == ["Mar 05", "May 03", "05/03/2024"]


def test_without_a_sign_the_order_must_be_given(read):
    assert days(read, "05/03/2024", "04/04/2024", "أمس") == ["05/03/2024", "Apr 04", "أمس"]
    assert days(read, "05/03/2024", date_order="mdy") == ["May 03"]
    with pytest.raises(UsageError, match="dmy, mdy, ymd"):
        ReadOptions(date_order="day")


def test_documents_that_wait_for_the_order_survive_a_broken_file(read):
    rows = "".join(f"<doc><date>{day}</date><text>{TEXT}</text></doc>" for day in ("05/03/2024", "21/03/2024"))
    first, _, broken = read("a.xml", f"<all>{rows}<doc>")
    assert first.date == datetime(2024, 3, 5) and "cut short" in broken.message


def rss_dated(*dates):
    items = (f"<item><description>قال الوزير ذلك</description><pubDate>{day}</pubDate></item>" for day in dates)
    return f"<rss><channel>{''.join(items)}</channel></rss>"


def json_feed_dated(*dates):
    items = [{"content_text": "قال الوزير ذلك", "date_published": day} for day in dates]
    return json.dumps({"version": "https://jsonfeed.org/version/1.1", "items": items})


@pytest.mark.parametrize("feed", [rss_dated, json_feed_dated])
def test_a_feeds_dates_are_settled_as_a_files_are(read, feed):
    assert read("feed", feed("05/03/2024 10:00", "21/03/2024"))[0].date == datetime(2024, 3, 5, 10)
    assert read("feed", feed("05/03/2024"), date_order="mdy")[0].date == datetime(2024, 5, 3)
    doubtful = read("feed", feed("05/03/2024", "21/03/2024", "03/21/2024"))[0]
    assert (doubtful.date, doubtful.unread_date) == (None, "05/03/2024")

import pandas
import pytest

import pdval

RISING = ["strong", "good", "weak"]


def book(grades, **columns):
    return pandas.DataFrame({"grade": grades, "obligors": 1000, "defaults": [2, 20, 90], **columns})


def test_ordered_categories_order_the_grades_without_pds():
    assert pdval.validate(book(pandas.Categorical(RISING, RISING, ordered=True))).document["grades"] == RISING


@pytest.mark.parametrize("categories", [RISING, RISING[::-1]])
def test_pds_tell_which_end_of_the_categories_is_safe(categories):
    frame = book(pandas.Categorical(RISING, categories, ordered=True), pd=[0.002, 0.02, 0.09])
    assert pdval.validate(frame).document["grades"] == RISING


@pytest.mark.parametrize("dtype", [float, "Int64", "category"])
def test_missing_grade_is_missing_and_leaves_the_others_whole(dtype):
    frame = book([1, 2, 3])
    frame.loc[3] = [None, 10, 1]
    frame["grade"] = frame.grade.astype(float).astype(dtype)
    with pytest.raises(pdval.Refusal) as refused:
        pdval.validate(frame)
    assert (refused.value.question.line, refused.value.question.column) == (5, "grade")
    with pytest.warns(pdval.Doubt):
        result = pdval.validate(frame, skip_bad_rows=True)
    assert result.document["grades"] == ["1", "2", "3"]


@pytest.mark.parametrize("zone", [None, "Europe/Berlin", "America/New_York"])
def test_dates_keep_their_day(zone):
    days = ["2023-01-01", "2024-01-01"]
    frame = pandas.concat([book(list("ABC"), period=pandas.Timestamp(day, tz=zone)) for day in days])
    assert pdval.validate(frame).document["periods"] == days


def test_named_index_is_data_and_the_frame_is_left_alone(loans):
    loans["default"] = loans.default.astype(bool)
    indexed = loans.set_index(["period", "grade"])
    before = indexed.copy()
    assert pdval.validate(indexed).table("auc").equals(pdval.validate(loans).table("auc"))
    assert indexed.equals(before)


def test_labels_stay_as_they_are():
    labels = ["=A", "B;1", 'C, "mäßig"']
    assert pdval.validate(book(labels, pd=[0.002, 0.02, 0.09])).document["grades"] == labels


def test_false_can_be_the_value_that_means_default(loans):
    inverted = loans.assign(repaid=loans.default == 0).drop(columns="default")
    result = pdval.validate(inverted, default="repaid", default_value=False)
    assert result.table("auc").equals(pdval.validate(loans).table("auc"))

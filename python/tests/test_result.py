import html
import json
import re
import shutil
import zipfile

import pytest

import pdval


def test_conclusions_and_findings_are_frames(counts):
    # 33 defaults where 0.5 + 1 are forecast.
    result = pdval.validate(counts.assign(pd=[0.001, 0.002]), correlation="retail")
    assert result.conclusions.set_index("area").light["calibration"] == "red"
    assert list(result.findings.loc[0, ["id", "area", "light"]]) == ["C1", "calibration", "red"]


def test_table_has_labels_and_values(counts):
    table = pdval.validate(counts).table("jeffreys").set_index("grade")

    # R's pbeta(0.001, 3.5, 497.5), to its four printed digits.
    assert table.p["A"] == pytest.approx(0.0051, abs=5e-5)
    assert table.light["A"] == "red"


def test_absent_table_says_why(counts):
    result = pdval.validate(counts.drop(columns="pd"))
    with pytest.raises(LookupError, match="calibration-verdict was skipped"):
        result.table("calibration-verdict")
    with pytest.raises(LookupError, match="It has: .*auc"):
        result.table("jefreys")


def test_save_goes_by_the_ending(counts, tmp_path):
    result = pdval.validate(counts)
    result.save(tmp_path / "report.docx", title="Mortgages 2024")
    result.save(str(tmp_path / "result.JSON"))
    assert b"Mortgages 2024" in zipfile.ZipFile(tmp_path / "report.docx").read("word/document.xml")
    assert json.loads((tmp_path / "result.JSON").read_text("utf-8")) == result.document
    for name in ["report.pdf", "nowhere/report.html"]:
        with pytest.raises(pdval.Refusal):
            result.save(tmp_path / name)


def test_save_never_replaces_an_input(counts, tmp_path):
    counts.to_csv(path := tmp_path / "book.csv", index=False)
    with pytest.raises(pdval.Refusal, match="is an input"):
        pdval.validate(path).save(path)
    assert path.read_text().startswith("grade,")


def test_notebook_shows_page_one_and_text_stays_text(counts):
    result = pdval.validate(counts, model_name='"><script>')
    page = html.unescape(re.search('srcdoc="([^"]*)"></iframe>', result._repr_html_())[1])
    assert "Are the PDs high enough?" in page
    assert "<script>" not in page and "&lt;script&gt;" in page
    assert result.conclusions.text[0] in repr(result)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_examples_in_the_manual_run(page, root, tmp_path, monkeypatch):
    shutil.copytree(root / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    exec("\n".join(re.findall(r"^```py\n(.*?)^```", (root / page).read_text("utf-8"), re.M | re.S)), {})
    assert (tmp_path / "report.docx").exists()

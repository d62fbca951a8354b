import json
import pickle
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import pdval


def setting(result, name):
    return next(each["value"] for each in result.document["settings"] if each["name"] == name)


def test_frame_gives_what_the_installed_command_gives_for_its_file(root, loans):
    command = [Path(sysconfig.get_path("scripts"), "pdval"), "validate", root / "examples/loans-generated.csv"]
    typed = subprocess.run([*command, "--correlation", "retail", "--json", "-"], capture_output=True, check=True)
    assert pdval.validate(loans, correlation="retail").document["results"] == json.loads(typed.stdout)["results"]


def test_version_is_the_programs():
    printed = subprocess.check_output([sys.executable, "-m", "pdval", "--version"], text=True)
    assert printed.startswith(pdval.__version__)


def test_parquet_library_is_carried(root):
    assert pdval.validate(root / "tests/Cases/parquet/version-2.parquet").document["inputs"][0]["rows"] > 0


def test_keywords_become_flags(loans):
    result = pdval.validate(
        loans,
        where=["segment=SME,Retail", "period>=2023"],
        threshold={"auc_amber": 0.75},
        counted=["auc", "psi"],
        model_name="-Ü=1",
        skip_bad_rows=True,
        snapshots=False,
        sheet=None,
    )
    assert (result.document["segments"], result.document["periods"]) == (["Retail", "SME"], ["2023", "2024"])
    assert (setting(result, "counted"), setting(result, "threshold")) == ("auc,psi", "auc_amber=0.75")
    assert result.document["model_name"] == "-Ü=1"


def test_frame_or_result_serves_in_place_of_a_file(counts):
    earlier = pdval.validate(counts)
    result = pdval.validate(counts.drop(columns="pd"), scale=counts[["grade", "pd"]], previous=earlier)
    assert {each["role"] for each in result.document["inputs"]} == {"portfolio", "scale", "previous"}
    assert result.table("jeffreys").equals(earlier.table("jeffreys"))


def test_compare_and_benchmark(loans, counts):
    assert set(pdval.compare(loans, model=["pd", "challenger_pd"]).table("auc").model) == {"pd", "challenger_pd"}

    # 30 defaults where 0.5 are expected.
    assert list(pdval.benchmark(counts, grades=["B"], limit=0.001).conclusions.light)[0] == "red"


def test_refusal_carries_a_question_whose_answer_works(counts):
    counts["rating"] = ["X", "Y"]
    with pytest.raises(pdval.Refusal, match="grade='grade'") as refused:
        pdval.validate(counts)
    question = pickle.loads(pickle.dumps(refused.value)).question
    assert (question.code, question.setting, question.file) == ("which-column", "grade", "frame.csv")
    assert pdval.validate(counts, **question.answers[1]).document["grades"] == ["X", "Y"]


def test_unknown_keyword_is_refused_with_the_nearest(counts):
    with pytest.raises(pdval.Refusal, match="--correlation") as refused:
        pdval.validate(counts, corelation="retail")
    assert refused.value.question.code == "unknown-setting"


def test_doubt_is_a_warning_at_the_callers_line(loans):
    with pytest.warns(pdval.Doubt) as raised:
        result = pdval.validate(loans.assign(default=1 - loans.default))
    assert [each.message.question for each in raised] == result.questions
    assert {each.filename for each in raised} == {__file__}


@pytest.mark.parametrize("data, settings", [({"grade": ["A"]}, {}), ("book.csv", {"json": "out.json"})])
def test_misuse_is_a_type_error(data, settings):
    with pytest.raises(TypeError):
        pdval.validate(data, **settings)

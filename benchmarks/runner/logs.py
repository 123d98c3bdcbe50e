"""Reading a long log, as CSV and as a workbook, beside pandas."""

import random
import tempfile
import zipfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path

from .answers import Expected
from .contest import SOURCE, Contest, Job, ratio
from .programs import python_with
from .tables import Table, number

HEADER = ("call", "arrival", "talk", "queue", "agent")
START = datetime(2026, 1, 5)
START_IN_DAYS = (START - datetime(1899, 12, 30)).days
SCHEMAS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

Call = tuple[int, int, float, str, str]


def calls(count: int) -> Iterator[Call]:
    """The number, the second of arrival, the talk in seconds, the queue and the agent."""
    draws, second = random.Random(1), 0
    for call in range(1, count + 1):
        talk = round(draws.expovariate(1 / 200), 1)
        yield call, second, talk, draws.choice(("sales", "repairs", "bills")), f"A{draws.randrange(100)}"
        second += draws.randrange(30)


def write_csv(path: Path, count: int) -> None:
    with path.open("w") as file:
        print(*HEADER, sep=",", file=file)
        for call, second, *rest in calls(count):
            print(call, START + timedelta(seconds=second), *rest, sep=",", file=file)


def write_workbook(path: Path, count: int) -> None:
    def relations(**targets: str) -> str:
        listed = "".join(f'<Relationship Id="{kind}" Type="{SCHEMAS}/{kind}" Target="{target}"/>'
                         for kind, target in targets.items())
        return f"<Relationships>{listed}</Relationships>"

    def texts(*cells: str) -> str:
        return "".join(f'<c t="inlineStr"><is><t>{cell}</t></is></c>' for cell in cells)

    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("_rels/.rels", relations(officeDocument="xl/workbook.xml"))
        book.writestr("xl/_rels/workbook.xml.rels", relations(worksheet="sheet.xml", styles="styles.xml"))
        book.writestr("xl/workbook.xml", f'<workbook xmlns:r="{SCHEMAS}"><sheets>'
                                         '<sheet name="Calls" r:id="worksheet"/></sheets></workbook>')
        book.writestr("xl/styles.xml", '<styleSheet><cellXfs><xf/><xf numFmtId="22"/></cellXfs></styleSheet>')
        with book.open("xl/sheet.xml", "w") as sheet:
            sheet.write(f"<worksheet><sheetData><row>{texts(*HEADER)}</row>".encode())
            for call, second, talk, queue, agent in calls(count):
                sheet.write(f'<row r="{call + 1}"><c><v>{call}</v></c>'
                            f'<c s="1"><v>{START_IN_DAYS + second / 86400}</v></c>'
                            f"<c><v>{talk}</v></c>{texts(queue, agent)}</row>".encode())
            sheet.write(b"</sheetData></worksheet>")


def jobs_for(contest: Contest, folder: Path, count: int, python: str | None) -> dict[str, Job]:
    text, book = folder / f"{count}.csv", folder / f"{count}.xlsx"
    write_csv(text, count)
    write_workbook(book, count)
    talk, last = 0.0, 0
    for _, last, seconds, *_ in calls(count):
        talk += seconds
    expected = Expected(last + talk, 0.01)
    jobs = {name: Job(name, contest.program("read_log"), str(path), 1, count, expected)
            for name, path in (("CSV", text), ("workbook", book))}
    if python:
        peer = [python, str(SOURCE / "benchmarks" / "peers" / "pandas_log.py")]
        jobs["pandas, CSV"] = Job("pandas", peer, str(text), 1, count, expected, ours=False)
    return jobs


def measure(contest: Contest) -> list[Table]:
    count, python = 2000 if contest.quick else 1_000_000, python_with("pandas")
    with tempfile.TemporaryDirectory() as folder:
        short, long = (jobs_for(contest, Path(folder), rows, python) for rows in (count // 10, count))
        contest.interleave([*short.values(), *long.values()])
    table = Table("Reading a log of five columns",
                  ["", f"CPU ns a row of {count // 10:,}", f"of {count:,}", "peak MiB"],
                  [[name, short[name].cell(), job.cell(), number(ratio(job.median("peak_kib"), 1024))]
                   for name, job in long.items()],
                  [] if python else ["pandas is not installed."])
    for name in ("CSV", "workbook"):
        contest.at_most(f"log as {name}: time a row at ten times the rows",
                        ratio(long[name].ns(), short[name].ns()), 1.5)
        contest.at_most(f"log as {name}: memory at ten times the rows",
                        ratio(long[name].median("peak_kib"), short[name].median("peak_kib")), 11)
    peer = long.get("pandas, CSV")
    contest.at_most("log as CSV: time over that of pandas",
                    ratio(long["CSV"].ns(), peer.ns() if peer else None), 2)
    return [table]

"""Memory and time with 10,000 years of a basin in STORM's form: ten generated files, 1.5 GB of text."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.hainan import write_hainan
from benchmarks.measuring import report, run_windfirm, sized

YEARS_A_FILE = sized(1000, quick=100)
STORMS_A_YEAR = 23  # about the western North Pacific's, the busiest basin
MEAN_STEPS = 60
_ROW = "%d.0, 8.0, %d.0, %d.0, 5.0, %.1f, %.1f, %.10f, %.10f, %.10f, 1.0, 0.0, 512.3456789012\n"


def write_storm_file(path: Path, rng: np.random.Generator) -> int:
    """Storms that form east of the Philippines, run west and curve north. Returns the count of rows."""
    count = 0
    with path.open("w") as file:
        for year in range(YEARS_A_FILE):
            for number in range(rng.poisson(STORMS_A_YEAR)):
                step = np.arange(rng.integers(10, 2 * MEAN_STEPS - 10))
                heading = np.radians(rng.normal(170, 10) - rng.uniform(0, 1) * step)
                lon = rng.uniform(112, 160) + 0.5 * np.cos(heading).cumsum()
                lat = rng.uniform(7, 20) + 0.5 * np.sin(heading).cumsum()
                wind_ms = 16 + rng.uniform(4, 45) * np.sin(np.pi * step / len(step))
                pressure_hpa, rmax_km = 1010 - (wind_ms / 3.2) ** 1.55, 75 - 0.8 * wind_ms
                columns = np.broadcast_arrays(year, number, step, lat, lon, pressure_hpa, wind_ms, rmax_km)
                file.write(_ROW * len(step) % tuple(np.column_stack(columns).ravel().tolist()))
                count += len(step)
    return count


def main() -> None:
    files, rng = sized(10, quick=1), np.random.default_rng(0)
    with TemporaryDirectory() as scratch:
        study, env = Path(scratch, "study"), {"WINDFIRM_HOME": str(Path(scratch, "home"))}
        write_hainan(study, format=2)
        folder = study / "tracks" / "storm"
        folder.mkdir()
        paths = [folder / f"STORM_WP_{YEARS_A_FILE}_YEARS_{number}.txt" for number in range(files)]
        report("Rows", sum(write_storm_file(path, rng) for path in paths) / 1e6, "million")
        report("Text", sum(path.stat().st_size for path in paths) / 1e9, "GB")
        for what, command in (
            ("Listing every storm", ("tracks", folder)),
            ("Reading the example with them", ("check", study)),
            ("Reading and evaluating it", ("evaluate", study)),
        ):
            run = run_windfirm(*command, "--json", env=env)
            found = json.loads(run.output)
            storms = len(found["storms"]) if "storms" in found else found["catalogue"]["storms"]
            report(f"{what}: storms", storms / 1e3, "thousand")
            report(f"{what}: CPU time", run.cpu_seconds, "s")
            report(f"{what}: peak memory", run.peak_gb, "GB", at_most=2)


if __name__ == "__main__":
    main()

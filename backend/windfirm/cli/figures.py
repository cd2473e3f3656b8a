"""A scheme's figures as table cells."""

from windfirm.schemas.evaluation import Figures


def figure_header(currency: str) -> list[str]:
    return [
        f"Cost\n{currency}",
        "Loss a\nstorm",
        "Loss a\nyear",
        "CVaR\nrobust.",
        "Recov.\neffic.",
        "Days\nlost",
    ]


def figure_cells(figures: Figures) -> list[str]:
    return [
        f"{figures.cost:,.0f}",
        f"{figures.expected_loss:,.0f}",
        f"{figures.expected_loss_per_year:,.0f}",
        f"{figures.cvar_robustness:.4f}",
        f"{figures.recovery_efficiency:.4f}",
        f"{figures.service_days_lost:.4f}",
    ]

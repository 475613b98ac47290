"""Development factors against the chainladder package, on the triangles that it bundles."""

from worked.case import Near, case

SAMPLES = {
    "raa": ("raa", None, "values"),
    "genins": ("genins", None, "values"),
    "ukmotor": ("ukmotor", None, "values"),
    "abc": ("abc", None, "values"),
    "quarterly_incurred": ("quarterly", None, "incurred"),
    "quarterly_paid": ("quarterly", None, "paid"),
    # Companies with no zero in their triangles, which the package would take for a gap.
    "clrd_auto": ("clrd", ("State Farm Mut Grp", "ppauto"), "CumPaidLoss"),
    "clrd_compensation": ("clrd", ("Allstate Ins Co Grp", "wkcomp"), "IncurLoss"),
    "clrd_commercial": ("clrd", ("Federal Ins Co Grp", "comauto"), "IncurLoss"),
}
LATEST = 4
# An average of links that we round first may be a whole digit out, and any other half a digit.
AVERAGES = {
    "volume_weighted": ({"average": "volume"}, 0.00005),
    "simple": ({"average": "simple"}, 0.0001),
    "without_high_low": ({"average": "simple", "drop_high": True, "drop_low": True}, 0.0001),
}
FLOAT = 1e-9


@case(**SAMPLES)
def chainladder(filing, name, company, column):
    # It takes seconds to import, which a run of other tests should not pay.
    import chainladder as package  # noqa: PLC0415

    sample = package.load_sample(name)
    triangle = (sample.loc[company[0]].loc[company[1]] if company else sample)[column]
    cells = triangle.to_frame(keepdims=True).dropna()
    for origin, age, amount in cells[["origin", "development", column]].itertuples(index=False):
        filing.add("triangles", year=origin.year, age_months=age, reported_loss=f"{amount:.2f}")
    filing.assume("link_years", LATEST, scenario="latest")
    ages = [int(age) for age in triangle.ddims[:-1]]

    for average, (options, slack) in AVERAGES.items():
        for scenario, prefix, periods in (("base", "", -1), ("latest", "latest_", LATEST)):
            fitted = package.Development(n_periods=periods, **options).fit(triangle)
            for age, link in zip(ages, fitted.ldf_.values.ravel(), strict=True):
                keys = {"scenario": scenario, "measure": "loss", "age_months": age}
                near = Near(link, slack + FLOAT)
                filing.expect("development_factors", keys, **{prefix + average: near})

    # We round each link and each product, and earlier links multiply the error so far.
    cumulative, slack = 1, 0
    links = package.Development().fit(triangle).ldf_.values.ravel()
    for age, link in reversed(list(zip(ages, links, strict=True))):
        slack = slack * (link + 0.00005) + (cumulative + 1) * 0.00005
        cumulative *= link
        keys = {"measure": "loss", "age_months": age}
        filing.expect("development_factors", keys, cumulative_factor=Near(cumulative, slack))

# The headings that insurers' files usually have, under the column that each stands for. A column
# may be qualified by its input. A heading that fits two columns of one input has two meanings.
segment: [segment code, segment name, business segment, class of business]
coverage: [cov, cvg, coverage code, coverage name, cover, peril, line of business, lob]
territory: [terr, territory code, rating territory, zone, rating zone]
year:
  [accident year, ay, acc year, acc yr, accident yr, loss year, year of loss, yr, origin,
  origin year, origin period, experience year, fiscal year, fy, calendar accident year, cay,
  policy year, py, underwriting year, uw year, uwy]
premiums.year: [calendar year, cy, cal year]
premium_levels.year: [calendar year, cy, cal year]
load_history.year: [calendar year, cy, cal year]
trend_points.year: [calendar year, cy, cal year]
age_months:
  [age, age in months, months, maturity, development age, dev age, development months, dev months,
  development month, months of development, evaluation age, development, dev, development period,
  dev period]
lag:
  [development lag, dev lag, age in years, development, dev, development period, dev period,
  development year, dev year, dy, age, maturity]
valued_on:
  [valuation, valuation date, val date, evaluation, evaluation date, eval date, as at, as of,
  as at date, as of date, valued as of, valued at, snapshot date]
claim_snapshots.valued_on: [reporting period end date, period end date, period end, period ending]
triangles.valued_on:
  [calendar year, cy, valuation year, evaluation year, development, dev, development period,
  dev period, development year, dev year, dy]

earned_premium: [earned, ep, earned prem, premium earned, premiums earned, earned premiums, premium, premiums]
written_premium: [written, wp, gwp, written prem, premium written, premiums written, written premiums, premium, premiums]
earned_exposure: [earned exposures, exposure, exposures, earned car years, car years, earned units]
written_exposure: [written exposures, exposure, exposures, written car years, written units]
reported_loss:
  [reported losses, incurred, incurred loss, incurred losses, losses incurred, case incurred,
  case incurred loss, total incurred, incurred to date, incurred amount, incurred amt, incurred claims,
  cumulative incurred, cumulative reported, reported amount, reported, reported claims,
  reported loss and alae, incurred loss and alae, loss, losses, amount]
paid_loss:
  [paid, paid losses, losses paid, paid to date, total paid, paid amount, paid amt, amount paid, paid claims,
  cumulative paid, cum paid, cum paid loss, paid loss and alae]
triangles.paid_loss: [loss, losses, amount]
claim_snapshots.paid_loss: [loss, losses, amount]
reported_count:
  [reported counts, claim count, claim counts, count, counts, number of claims, no of claims,
  reported claim count, reported claim counts, reported claims, claims]
ultimate_loss: [ultimate losses, ultimate, ult loss]
ultimate_count: [ultimate counts, ultimate claim count, ultimate claim counts]
case_reserve:
  [case reserves, reserve, reserves, outstanding, case outstanding, outstanding reserve,
  outstanding reserves, os, os reserve, reserve amount, reserve amt]
exposure: [exposures, earned exposure, earned exposures, car years, expo]
premium: [premiums, earned premium, prem]
claim_count: [claims, claim counts, number of claims, num claims, claim nb, reported count]
class_experience.loss: [losses, reported loss, incurred, incurred loss, claim amount, claim cost]
relativity: [factor, rating factor, differential, current relativity, present relativity]
catastrophe_loss: [catastrophe losses, cat loss, cat losses]

claim_id: [claim, claim no, claim number, claim num, claim nbr, claim ref, claim reference]
policy_id: [policy, policy no, policy number, policy num, policy nbr, policy ref, policy reference]
in_force.unit_id: &unit
  [vehicle number, vehicle no, vehicle num, vehicle nbr, vehicle id, veh no, veh num, veh nbr,
  building number, building no, building num, building nbr, building id, bldg no, bldg num, bldg nbr]
# Not in claims, where a vehicle's number may be its place in the accident.
class_experience.unit_id: *unit
policy_transactions.unit_id: *unit
accident_on: [accident date, date of loss, loss date, dol, date of accident, occurrence date, acc date, date]
transaction_on: [transaction date, trans date, txn date, payment date, date paid, paid date, posting date, date]
paid: [payment, payments, paid amount, amount paid, paid loss, payment amount, incremental paid]
reserve_change: [reserve movement, change in reserve, change in reserves, case reserve change, change in case reserve]
effective_on: [effective date, effective, eff date, start date, transaction effective date]
rate_changes.effective_on:
  [date, new business date, new business effective date, new effective date, effective date new,
  effective date new business, nb effective date]
renewal_effective_on:
  [renewal date, renewal effective date, renewal business date, renewal business effective date,
  effective date renewal, effective date renewals, effective date renewal business]
business: [business type, new renewal, new or renewal]
policy_effective_on: [policy effective date, policy start date, policy inception date, inception date, inception]
expires_on: [expiry date, expiration date, expiry, expiration, exp date, end date, policy expiry date, policy expiration date]
booked_on: [booked date, booking date, accounting date, date booked]
rate_change: [change, rate level change, approved change, approved rate change, overall rate change]

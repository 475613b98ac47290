"""The words of a heading that suggest what a column of a policy or claim file holds."""

import re
import unicodedata
from functools import lru_cache

CLAIM = r"claim|clai?ms?\b|clm|sinist|siniest|schad|skad|\bloss"
NUMBER = r"\b(n|nb|nbr|no|nr|num|number|cnt|anzahl|nombre)\b|counts?\b"
BREAKS = r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=\D)(?=\d)|(?<=\d)(?=\D)"
# Each is searched for in the heading's words, which are in lower case with a space between.
SIGNS = {
    "claim": CLAIM,
    "accident": r"\bacc\b|accident|occur|incident|\bdol\b|event|surv",
    "policy": r"\b(id|no|num)?pol(icy|ice|iza)?(id|no|nr|num|number|nbr|ref|key)?\b|contra[ct]",
    "case": r"\b(case|file)",
    "id": r"\bid|(?<!pa)(?<!val)(?<!hybr)id\b|\b(no|nr|nbr|ref|reference|key)\b|num(ber)?\b",
    "unit": r"veh|\bcar\b|unit|build|bldg|risk|item|location",
    "date": r"date|\b(dt|on|dol|day)\b",
    "start": r"\b(eff|start|beg|incep|from)",
    "end": r"\b(end|expir|to\b)",
    "written": r"policy|underw|\b(py|uwy?)\b",
    "year": r"year\b|\b(yr|ay|py|cy|fy|uwy|annee|jahr|ano|period|exercice)\b",
    "other_year": r"birth|born|buil|constr|manuf|model|veh|\bcar\b|licen|regist|first|since|"
    r"report|clos|settl|pay|paid|valu|dev",
    "exposure": r"\bexpo(s[a-z]*)?\b|exposure|\b(car|house|policy|vehicle|risk|earned) ?years\b",
    "duration": r"\bexp|\bdur|weight|years|term|fraction|\btime|days|months|earned",
    "days": r"days?\b",
    "volume": r"insured|policies|holders|vehicles|units|risks|contracts|payroll|members",
    "premium": r"prem(?!is)|\b(primes?|prima|pramie|gwp|gep|ep|wp)\b",
    "earned": r"earn|\b(gep|ep)\b",
    # Of several premiums, these are one premium measured in different ways, and no coverages.
    "basis": r"earn|writ|\bnet|gross|annual|tax|fee|commission|techn|pure|base|manual|new|old|"
    r"renew|quot|level|current|propos|market|final|[0-9]{4}",
    "total": r"\btot|\b(all|sum|agg)\b",
    "count": rf"^(?=.*({CLAIM}|accident))(?=.*({NUMBER}|freq))|\b(n|nb|num)(claim|clm|sin)|"
    r"(claim|clm)s?(nb|no|num|cnt)|^(claims|freq|frequency|counts?|accidents)$",
    "amount": r"amount|\bamt|cost|paid|payment|payout|incur|indemn|\bloss|montant|charge|sever",
    "not_loss": r"deduct|excess|limit|insured|ratio|rate\b|reserve|outstanding|recover|\bage\b",
    "average": r"avg|\bav\b|average|mean|sever|per claim",
    "incurred": r"incur|reported",
    "paid": r"paid|payment",
    "reserve": r"reserve|outstanding|\bos\b",
    # What was known before the year began may rate it.
    "history": r"prior|prev|hist|past|\blast|free|\bno ?claim|\bnc[db]\b|bonus|credit|"
    r"discount|since",
    "log": r"^(ln|log)\b|\b(ln|log)$",
    "coverage": r"^(cov|cvg|cover|coverage|peril|guarantee|garantie)( code| name| type)?$",
    "code": r"code|zip|post|zone|terr|region|class|group|area|make|county|district|categ|type",
    "place": r"^(lat|latitude|lon|long|lng|longitude)$",
    "prose": r"\bname\b|descr|comment|\bnotes?\b|address|phone|mail",
    "development": r"dev|lag|matur|months|valu|eval|\bas (at|of)|calendar|\b[cd]y\b",
}


@lru_cache(maxsize=4096)
def words_of(text: str) -> str:
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    plain = re.sub("ID(?=[a-z]{2})", "ID ", plain)
    return " ".join(re.findall(r"[^\W_]+", re.sub(BREAKS, " ", plain))).lower()

inline_regex::regex!(r"\b(?:if|else|while)\b")

"""Whether a response answers its request (RFC 3416, section 4.2). Some agents send what does not."""

from semantics.snmp.data.pdus import PDU
from semantics.snmp.data.values import Absence


def why_no_answer(request: PDU, response: PDU) -> str | None:
    if response.request_id != request.request_id:
        return "it has another request-id"
    if response.error_status or request.tag.name == "Inform":
        return None
    asked, answered = list(request.variable_bindings), list(response.variable_bindings)
    if request.tag.name == "GetBulk":
        non_repeaters, max_repetitions = request.error_status, request.error_index
        asked = asked if max_repetitions else asked[:non_repeaters]
    if asked and not answered:
        return "it has no variable binding"
    if request.tag.name != "GetBulk" and len(asked) != len(answered):
        return f"the number of its variable bindings is {len(answered)}, not {len(asked)}"
    for question, answer in zip(asked, answered, strict=False):
        if request.tag.name in ("Get", "Set"):
            if answer.name.sendable_arcs() != question.name.sendable_arcs():
                return f"it has {answer.name} in the place of {question.name}"
        elif answer.name.arcs <= question.name.arcs and not isinstance(answer.value, Absence):
            return f"its OIDs do not increase: after {question.name} it gives {answer.name}"
    return None

"""The responder's equations, against a host that plays a list of PDUs."""

import random

import pytest

import actions
from actions.extend import Agent, Host, List
from semantics.snmp.data.mib import MIB
from semantics.snmp.data.names import ObjectName, read_name
from semantics.snmp.data.pdus import ERROR_STATUSES, PDU, TAGS, VarBind
from semantics.snmp.data.sizes import size_of
from semantics.snmp.data.values import END_OF_MIB_VIEW, Number, read_value
from tests.snmp.conftest import RFC_MIB, language, read_mib

SYSTEM = read_name("1.3.6.1.2.1.1")
NAME, UPTIME, DISCARDS = "1.3.6.1.2.1.1.5.0", "1.3.6.1.2.1.1.3.0", "1.3.6.1.2.1.4.23.0"
GATEWAY = read_value("OctetString", "gateway")


class Player(Host):
    agent, unprompted = Agent("player"), True

    def __init__(self, requests):
        self.requests, self.responses = requests, []

    def speak(self, memory, listener):
        at = memory or 0
        return (self.requests[at], at + 1) if at < len(self.requests) else None

    def deliver(self, message):
        self.responses.append(message.contents)


def pdu(tag, *bindings, counts=(0, 0), **size):
    listed = [VarBind(read_name(b)) if type(b) is str else VarBind(read_name(b[0]), b[1]) for b in bindings]
    return PDU(TAGS[tag], 77, *counts, List.of(listed), **size)


@pytest.fixture
def serve(engine):
    def responses(*requests, mib=None, max_size=65_507, application="CommandResponder", described=None):
        player = Player(requests)
        program = (
            (described or language()).read_action(f"configureEntity hence {application}").with_hosts(player)
        )
        given = mib or read_mib(RFC_MIB), [SYSTEM], max_size, player.agent, 1
        outcome = actions.perform(program, given=given, engine=engine)
        assert (outcome.status, outcome.engine) == ("stuck", engine)  # it waits for more
        return player.responses

    return responses


def error(response):
    return ERROR_STATUSES[response.error_status], response.error_index


def values(response):
    return [repr(binding.value) for binding in response.variable_bindings]


def test_get_tells_a_missing_object_from_a_missing_instance(serve):
    (response,) = serve(pdu("Get", NAME, "1.3.6.1.2.1.1.5.1", "1.3.6.1.2.1.1.6.0", NAME + ".0"))
    assert (response.tag.name, response.request_id, error(response)) == ("Response", 77, ("noError", 0))
    assert values(response) == ['OctetString of "router"', "noSuchInstance", "noSuchObject", "noSuchInstance"]


def test_past_the_end_the_name_stays(serve):
    (response,) = serve(pdu("GetNext", DISCARDS, "2.5"))
    expected = [VarBind(read_name(name), END_OF_MIB_VIEW) for name in (DISCARDS, "2.5")]
    assert list(response.variable_bindings) == expected


def bulk_by_the_rfc(variables, names, non_repeaters, repetitions):
    def after(name):
        return next((v for v in variables if v.name.arcs > name.arcs), VarBind(name, END_OF_MIB_VIEW))

    n = min(max(non_repeaters, 0), len(names))
    result, repeaters = [after(name) for name in names[:n]], names[n:]
    for _ in range(repetitions):
        result += (row := [after(name) for name in repeaters])
        repeaters = [binding.name for binding in row]
        if all(binding.value is END_OF_MIB_VIEW for binding in row):
            break
    return result


def test_bulk_follows_the_rfc_on_random_requests(serve):
    chance = random.Random(3416)

    def name():
        return ObjectName((1, 3, *(chance.choice([1, 9, 10]) for _ in range(chance.randint(1, 3)))))

    mib = MIB.of(VarBind(name(), Number("Integer32", n * 1000)) for n in range(20))
    cases = [
        (
            [name() for _ in range(chance.randint(0, 4))],
            chance.randint(-1, 5),
            chance.choice([-1, 0, 1, 3, 2**31 - 1]),
        )
        for _ in range(60)
    ]
    sizes = [chance.choice([5, 40, 100, 65_000]) for _ in cases]
    requests = [
        pdu("GetBulk", *map(str, names), counts=counts, max_size=size)
        for (names, *counts), size in zip(cases, sizes, strict=True)
    ]
    for case, size, response in zip(cases, sizes, serve(*requests, mib=mib), strict=True):
        expected = bulk_by_the_rfc(list(mib), *case)
        while size_of(expected) > size:
            expected.pop()
        assert (error(response), list(response.variable_bindings)) == (("noError", 0), expected)


def test_a_failed_set_changes_nothing(serve):
    faults = [
        ((DISCARDS, Number("Counter32", 0)), "notWritable"),
        (("1.3.6.1.2.1.10.1.0", GATEWAY), "notWritable"),
        ((UPTIME, Number("Integer32", 0)), "wrongType"),
        (UPTIME, "wrongType"),
        (("1.3.6.1.2.1.1.6.0", GATEWAY), "noCreation"),
    ]
    requests = [pdu("Set", (NAME, GATEWAY), second) for second, _ in faults]
    *refusals, after = serve(*requests, pdu("Get", NAME))
    assert list(map(error, refusals)) == [(status, 2) for _, status in faults]
    assert [r.variable_bindings for r in refusals] == [r.variable_bindings for r in requests]
    assert values(after) == ['OctetString of "router"']


def test_set_assigns_all(serve):
    request = pdu("Set", (NAME, GATEWAY), (UPTIME, Number("TimeTicks", 0)))
    for response in serve(request, pdu("Get", NAME, UPTIME)):
        assert (error(response), response.variable_bindings) == (("noError", 0), request.variable_bindings)


def test_too_big_is_empty_and_assigns_nothing(serve):
    twice = (
        pdu("Get", NAME, NAME),
        pdu("GetNext", UPTIME, UPTIME),
        pdu("Set", (NAME, GATEWAY), (NAME, GATEWAY)),
    )
    *refusals, after = serve(*twice, pdu("Get", NAME), max_size=20)
    assert [(error(refusal), values(refusal)) for refusal in refusals] == [(("tooBig", 0), [])] * 3
    assert values(after) == ['OctetString of "router"']


def test_an_inform_that_is_too_big_is_not_presented(serve):
    requests = pdu("Inform", (NAME, GATEWAY), max_size=5), pdu("Inform", (NAME, GATEWAY)), pdu("Trap")
    refusal, informed, acknowledgement, trapped = serve(*requests, application="NotificationReceiver")
    assert (error(refusal), error(acknowledgement)) == (("tooBig", 0), ("noError", 0))
    assert repr(informed).startswith("notification of (player, Inform, list of VarBind")
    assert repr(trapped) == "notification of (player, Trap, empty-list)"


def test_a_variable_that_escapes_gives_gen_err_at_its_index(serve, tmp_path):
    (tmp_path / "faulty.asd").write_text(
        f"""needs: snmp .
        consultVarBind =
          require not (the name of it is OID "{NAME}") else () and then formerly consultVarBind .
        consultNextVarBind =
          require not (the name of it is OID "{NAME}") else () and then formerly consultNextVarBind ."""
    )
    requests = (
        pdu("Get", UPTIME, NAME),
        pdu("GetNext", NAME),
        pdu("GetBulk", "1.3", "1.3", UPTIME, counts=(1, 2)),
    )
    responses = serve(*requests, described=actions.language(tmp_path / "faulty.asd"))
    assert list(map(error, responses)) == [("genErr", 2), ("genErr", 1), ("genErr", 3)]
    assert [r.variable_bindings for r in responses] == [r.variable_bindings for r in requests]

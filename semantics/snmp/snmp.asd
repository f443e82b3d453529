-- The four standard applications of SNMPv3, after the SNMP paper in the AS 2000 proceedings.
-- Numbers such as (1) are those of the paper's equations. Where it is silent or wrong, RFC 3416
-- decides; the manual's page on SNMP lists each departure.

language snmp "SNMPv3's standard applications, and scenarios of entities that use them" .

needs: entities, responder, receiver, services, variables, lists, generators, originators, walks, network .
needs: "scenarios/scenarios.asd" .

facets: basic, functional, declarative, imperative, reflective, communicative, hybrid .

python: "data/notation.py" .

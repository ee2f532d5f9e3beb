<?xml version="1.0" encoding="UTF-8"?>
<forest sent_id="sample/67">
    <text>Dzieci karmią żółwia.</text>
    <glosses>children.NOM feed tortoise.ACC .</glosses>
    <translation>The children feed the tortoise.</translation>
    <startnode from="0" to="4">wypowiedzenie</startnode>
    <stats trees="1" nodes="16"/>
    <answer-data>
        <base-answer type="FULL" username="model">
            <comment></comment>
        </base-answer>
    </answer-data>
    <node nid="0" from="0" to="4" subtrees="1" chosen="true">
        <nonterminal>
            <category>wypowiedzenie</category>
        </nonterminal>
        <children chosen="true">
            <child nid="1" from="0" to="3" head="true"/>
            <child nid="14" from="3" to="4" head="false"/>
        </children>
    </node>
    <node nid="1" from="0" to="3" subtrees="1" chosen="true">
        <nonterminal>
            <category>zdanie</category>
        </nonterminal>
        <children chosen="true">
            <child nid="2" from="0" to="1" head="false"/>
            <child nid="6" from="1" to="2" head="true"/>
            <child nid="10" from="2" to="3" head="false"/>
        </children>
    </node>
    <node nid="2" from="0" to="1" subtrees="1" chosen="true">
        <nonterminal>
            <category>fw</category>
            <f type="tfw">subj(np(mian))</f>
        </nonterminal>
        <children chosen="true">
            <child nid="3" from="0" to="1" head="true"/>
        </children>
    </node>
    <node nid="3" from="0" to="1" subtrees="1" chosen="true">
        <nonterminal>
            <category>fno</category>
            <f type="przypadek">mian</f>
            <f type="rodzaj">nij</f>
            <f type="liczba">mno</f>
            <f type="osoba">3</f>
        </nonterminal>
        <children chosen="true">
            <child nid="4" from="0" to="1" head="true"/>
        </children>
    </node>
    <node nid="4" from="0" to="1" subtrees="1" chosen="true">
        <nonterminal>
            <category>formarzecz</category>
        </nonterminal>
        <children chosen="true">
            <child nid="5" from="0" to="1" head="true"/>
        </children>
    </node>
    <node nid="5" from="0" to="1" subtrees="1" chosen="true">
        <terminal token_id="seg-1" disamb="true" nps="false">
            <orth>Dzieci</orth>
            <base>dziecko</base>
            <f type="tag">subst:pl:nom:n</f>
        </terminal>
    </node>
    <node nid="6" from="1" to="2" subtrees="1" chosen="true">
        <nonterminal>
            <category>ff</category>
        </nonterminal>
        <children chosen="true">
            <child nid="7" from="1" to="2" head="true"/>
        </children>
    </node>
    <node nid="7" from="1" to="2" subtrees="1" chosen="true">
        <nonterminal>
            <category>fwe</category>
        </nonterminal>
        <children chosen="true">
            <child nid="8" from="1" to="2" head="true"/>
        </children>
    </node>
    <node nid="8" from="1" to="2" subtrees="1" chosen="true">
        <nonterminal>
            <category>formaczas</category>
        </nonterminal>
        <children chosen="true">
            <child nid="9" from="1" to="2" head="true"/>
        </children>
    </node>
    <node nid="9" from="1" to="2" subtrees="1" chosen="true">
        <terminal token_id="seg-2" disamb="true" nps="false">
            <orth>karmią</orth>
            <base>karmić</base>
            <f type="tag">fin:pl:ter:imperf</f>
        </terminal>
    </node>
    <node nid="10" from="2" to="3" subtrees="1" chosen="true">
        <nonterminal>
            <category>fw</category>
            <f type="tfw">np(bier)</f>
        </nonterminal>
        <children chosen="true">
            <child nid="11" from="2" to="3" head="true"/>
        </children>
    </node>
    <node nid="11" from="2" to="3" subtrees="1" chosen="true">
        <nonterminal>
            <category>fno</category>
            <f type="przypadek">bier</f>
            <f type="rodzaj">mzw</f>
            <f type="liczba">poj</f>
            <f type="osoba">3</f>
        </nonterminal>
        <children chosen="true">
            <child nid="12" from="2" to="3" head="true"/>
        </children>
    </node>
    <node nid="12" from="2" to="3" subtrees="1" chosen="true">
        <nonterminal>
            <category>formarzecz</category>
        </nonterminal>
        <children chosen="true">
            <child nid="13" from="2" to="3" head="true"/>
        </children>
    </node>
    <node nid="13" from="2" to="3" subtrees="1" chosen="true">
        <terminal token_id="seg-3" disamb="true" nps="false">
            <orth>żółwia</orth>
            <base>żółw</base>
            <f type="tag">subst:sg:acc:m2</f>
        </terminal>
    </node>
    <node nid="14" from="3" to="4" subtrees="1" chosen="true">
        <nonterminal>
            <category>znakkonca</category>
        </nonterminal>
        <children chosen="true">
            <child nid="15" from="3" to="4" head="true"/>
        </children>
    </node>
    <node nid="15" from="3" to="4" subtrees="1" chosen="true">
        <terminal token_id="seg-4" disamb="true" nps="true">
            <orth>.</orth>
            <base>.</base>
            <f type="tag">interp</f>
        </terminal>
    </node>
</forest>

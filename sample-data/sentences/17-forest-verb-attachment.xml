<?xml version="1.0" encoding="UTF-8"?>
<forest sent_id="sample/70">
    <text>Ola karmi psa w ogrodzie.</text>
    <glosses>Ola feeds dog.ACC in garden.LOC .</glosses>
    <translation>Ola feeds the dog in the garden.</translation>
    <startnode from="0" to="6">wypowiedzenie</startnode>
    <stats trees="2" nodes="25"/>
    <answer-data>
        <base-answer type="FULL" username="model">
            <comment></comment>
        </base-answer>
    </answer-data>
    <node nid="0" from="0" to="6" subtrees="2" chosen="true">
        <nonterminal>
            <category>wypowiedzenie</category>
        </nonterminal>
        <children chosen="true">
            <child nid="1" from="0" to="5" head="true"/>
            <child nid="21" from="5" to="6" head="false"/>
        </children>
    </node>
    <node nid="1" from="0" to="5" subtrees="2" chosen="true">
        <nonterminal>
            <category>zdanie</category>
        </nonterminal>
        <children chosen="true">
            <child nid="2" from="0" to="1" head="false"/>
            <child nid="6" from="1" to="2" head="true"/>
            <child nid="10" from="2" to="3" head="false"/>
            <child nid="14" from="3" to="5" head="false"/>
        </children>
        <children>
            <child nid="2" from="0" to="1" head="false"/>
            <child nid="6" from="1" to="2" head="true"/>
            <child nid="23" from="2" to="5" head="false"/>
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
            <f type="rodzaj">żeń</f>
            <f type="liczba">poj</f>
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
            <orth>Ola</orth>
            <base>Ola</base>
            <f type="tag">subst:sg:nom:f</f>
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
            <orth>karmi</orth>
            <base>karmić</base>
            <f type="tag">fin:sg:ter:imperf</f>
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
            <orth>psa</orth>
            <base>pies</base>
            <f type="tag">subst:sg:acc:m2</f>
        </terminal>
    </node>
    <node nid="14" from="3" to="5" subtrees="1" chosen="true">
        <nonterminal>
            <category>fl</category>
        </nonterminal>
        <children chosen="true">
            <child nid="15" from="3" to="5" head="true"/>
        </children>
    </node>
    <node nid="15" from="3" to="5" subtrees="1" chosen="true">
        <nonterminal>
            <category>fpm</category>
            <f type="przyim">w</f>
            <f type="przypadek">miej</f>
        </nonterminal>
        <children chosen="true">
            <child nid="16" from="3" to="4" head="true"/>
            <child nid="18" from="4" to="5" head="false"/>
        </children>
    </node>
    <node nid="16" from="3" to="4" subtrees="1" chosen="true">
        <nonterminal>
            <category>przyimek</category>
        </nonterminal>
        <children chosen="true">
            <child nid="17" from="3" to="4" head="true"/>
        </children>
    </node>
    <node nid="17" from="3" to="4" subtrees="1" chosen="true">
        <terminal token_id="seg-4" disamb="true" nps="false">
            <orth>w</orth>
            <base>w</base>
            <f type="tag">prep:loc:nwok</f>
        </terminal>
    </node>
    <node nid="18" from="4" to="5" subtrees="1" chosen="true">
        <nonterminal>
            <category>fno</category>
            <f type="przypadek">miej</f>
            <f type="rodzaj">mnż</f>
            <f type="liczba">poj</f>
            <f type="osoba">3</f>
        </nonterminal>
        <children chosen="true">
            <child nid="19" from="4" to="5" head="true"/>
        </children>
    </node>
    <node nid="19" from="4" to="5" subtrees="1" chosen="true">
        <nonterminal>
            <category>formarzecz</category>
        </nonterminal>
        <children chosen="true">
            <child nid="20" from="4" to="5" head="true"/>
        </children>
    </node>
    <node nid="20" from="4" to="5" subtrees="1" chosen="true">
        <terminal token_id="seg-5" disamb="true" nps="false">
            <orth>ogrodzie</orth>
            <base>ogród</base>
            <f type="tag">subst:sg:loc:m3</f>
        </terminal>
    </node>
    <node nid="21" from="5" to="6" subtrees="1" chosen="true">
        <nonterminal>
            <category>znakkonca</category>
        </nonterminal>
        <children chosen="true">
            <child nid="22" from="5" to="6" head="true"/>
        </children>
    </node>
    <node nid="22" from="5" to="6" subtrees="1" chosen="true">
        <terminal token_id="seg-6" disamb="true" nps="true">
            <orth>.</orth>
            <base>.</base>
            <f type="tag">interp</f>
        </terminal>
    </node>
    <node nid="23" from="2" to="5" subtrees="1" chosen="false">
        <nonterminal>
            <category>fw</category>
            <f type="tfw">np(bier)</f>
        </nonterminal>
        <children>
            <child nid="24" from="2" to="5" head="true"/>
        </children>
    </node>
    <node nid="24" from="2" to="5" subtrees="1" chosen="false">
        <nonterminal>
            <category>fno</category>
            <f type="przypadek">bier</f>
            <f type="rodzaj">mzw</f>
            <f type="liczba">poj</f>
            <f type="osoba">3</f>
        </nonterminal>
        <children>
            <child nid="11" from="2" to="3" head="true"/>
            <child nid="15" from="3" to="5" head="false"/>
        </children>
    </node>
</forest>

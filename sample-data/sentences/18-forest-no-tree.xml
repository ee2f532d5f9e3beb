<?xml version="1.0" encoding="UTF-8"?>
<forest sent_id="sample/71">
    <text>Ola pije herbatę, a Tomek kawę.</text>
    <translation>Ola drinks tea, and Tomek coffee.</translation>
    <startnode from="0" to="8">wypowiedzenie</startnode>
    <stats trees="0" nodes="0"/>
    <answer-data>
        <base-answer type="NO_TREE" username="model">
            <comment>The second clause has no verb.</comment>
        </base-answer>
    </answer-data>
</forest>

/** Things to try. The first is what a new visitor sees. */
export const EXAMPLES = [
  {
    label: "Order update",
    text: "Thanks for calling. Your order of $42.50 ships on March 3rd and should arrive by 5:30 p.m.",
  },
  {
    label: "Numbers and addresses",
    text: "Dr. Okafor moved to 1428 Oak St. in 2019, about 3.5 km away. Call (415) 555-0132 or write to desk@example.org.",
  },
  {
    label: "Names to respell",
    text: "Siobhan Nguyen will meet you at the Loughborough office.",
  },
  {
    label: "SSML: pauses and emphasis",
    text: `<speak>
  Your code is <say-as interpret-as="characters">K7Q2</say-as>.
  <break time="600ms"/>
  <emphasis>Never</emphasis> share it, not even with us.
</speak>`,
  },
  {
    label: "SSML: rate, pitch and volume",
    text: `<speak>
  <s><prosody rate="75%" pitch="low">Take a slow breath.</prosody></s>
  <s><prosody rate="140%" pitch="40Hz">Now run for the train!</prosody></s>
  <s><prosody volume="x-soft">This is the quiet coach.</prosody></s>
</speak>`,
  },
  {
    label: "SSML: pronunciation",
    text: `<speak>
  You say <phoneme alphabet="ipa" ph="təmˈeɪtoʊ">tomato</phoneme>,
  and I say <phoneme alphabet="ipa" ph="təmˈɑːtoʊ">tomato</phoneme>.
  We both read <sub alias="sequel">SQL</sub>.
</speak>`,
  },
] as const;

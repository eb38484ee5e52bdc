import { capitalised } from "../../../text/capitalised.ts";

// biome-ignore format: a table
const NAMES = new Map(Object.entries({
  PER: "Person", LOC: "Place", ORG: "Organisation", MISC: "Name", email: "E-mail address",
  weather: "forecast", temprature: "temperature", temperature_yes_no: "temperature",
  rainfall: "rain", rainfall_yes_no: "rain", snow_yes_no: "snow", humidity_yes_no: "humidity",
  windspeed: "wind", sunny: "sun", cloudy: "clouds", alert: "warnings",
  weatherplace: "place", weatherforecastdaily: "day", weathertime: "time", alerttype: "warning",
  tempratureunit: "unit", rainfallunit: "unit", snowunit: "unit", windspeedunit: "unit",
  distanceunit: "unit", max: "highest", destinationplace: "to", sourceplace: "from", poiplace: "kind of place",
  poisortcriteria: "which one", navigationmethod: "by", timeofday: "time of day",
  startnavigation: "start", startnavigationpoi: "start", stopnavigation: "stop", showmap: "show the map",
  showmappoi: "find a place", showdirection: "directions", showdirectionpoi: "directions",
  showdirectionavoidhighways: "directions without highways", getdistance: "distance",
  getdistancepoi: "distance", geteta: "time of arrival", getspeedlimitonroute: "speed limit",
  gettraveltime: "travel time", gettraveltimepoi: "travel time", navigationavoidhighways: "avoid highways",
  istollsonroute: "tolls", iot: "smart home", qa: "question", datetime: "date and time",
  factoid: "fact", hue: "", wemo: "plug", lightchange: "change the light", lightdim: "dim the lights",
  lightoff: "lights off", lighton: "lights on", lightup: "brighten the lights",
  createoradd: "create or add", sendemail: "send", addcontact: "add a contact",
  querycontact: "find a contact", query: "look up", likeness: "like", dislikeness: "dislike",
}));

const nameOf = (label: string) =>
  NAMES.get(label) ??
  label
    .split(/[_-]/)
    .map((word) => (word === "email" || word === "weather" ? word : (NAMES.get(word) ?? word)))
    .filter(Boolean)
    .join(" ");

/** A slot's, an entity's or a value's label as a reader would say it. */
export const plainLabel = (label: string) => capitalised(nameOf(label));

/** `weather.temprature` is "Weather: temperature", and `alarm_set` is "Alarm: set". */
export function plainIntent(intent: string, domain: string): string {
  const [, subject, request] =
    (domain === "assistant" ? /^([^_]+)_(.+)$/ : /^([^.]+)\.(.+)$/).exec(intent) ?? [];
  if (!subject) return plainLabel(intent);
  return `${capitalised(/^(weather|email)$/.test(subject) ? subject : nameOf(subject))}: ${nameOf(request)}`;
}

// What people call the sensors, where the field's files say.

import { get } from './api.js';

let names = new Map();

export async function loadNames() {
  names = new Map(Object.entries(await get('view/names')));
}

/** The name, or else the ID. */
export const nameOf = (id) => names.get(id) ?? id;

/** The name with the ID beside it, or else the ID. */
export const nameAndId = (id) => (names.has(id) ? `${names.get(id)} (${id})` : id);

export const idCalled = (name) => [...names].find(([, other]) => other === name)?.[0];

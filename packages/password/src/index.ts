export {
  maxPasswordLength,
  type PasswordHashOptions,
  type PasswordVerifyOptions,
} from './options.js';
export { hashPassword, isPasswordHash, needsRehash, verifyPassword } from './password.js';
